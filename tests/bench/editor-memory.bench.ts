import { calm, countsOf, find, openLarge, withEditor } from './editor-session.ts';

/** Of every hundred edits, one changes the shader, 33 add a node, 33 move it and 33 remove it. */
async function* editing(fresh) {
  const editor = await openLarge(await fresh());
  const { page } = editor;
  const before = await countsOf(editor);
  for (let hundred = 0; hundred < 10; hundred++) {
    await find(editor, 'n4999');
    await editor.type(
      editor.node('n4999').getByLabel('gl_FragDepth', { exact: true }),
      String(0.1 + hundred / 20),
    );
    for (let iteration = 0; iteration < 33; iteration++) {
      await editor.selectNode('n4998');
      for (const key of ['ControlOrMeta+D', 'Shift+ArrowDown', 'Delete']) await page.keyboard.press(key);
    }
  }
  await calm(editor);
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('HeapProfiler.collectGarbage');
  const { usedSize } = await devtools.send('Runtime.getHeapUsage');
  yield { name: '5,000 nodes and 1,000 edits: heap', unit: 'MB', ours: usedSize / 1e6, most: 300 };
  yield {
    name: '5,000 nodes and 1,000 edits: GL objects gained',
    unit: '',
    ours: (await countsOf(editor)).objects - before.objects,
    most: 3,
  };
}

export default () => withEditor(editing);
