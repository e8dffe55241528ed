import { calm, find, openLarge, withEditor } from './editor-session.ts';
import { median } from './measure.ts';

/** The times between frames while `act` works the mouse. */
async function framesDuring({ page }, act) {
  await page.evaluate(() => {
    const stamps = (globalThis.stamps = []);
    requestAnimationFrame(function tick(now) {
      stamps.push(now);
      if (globalThis.stamps === stamps) requestAnimationFrame(tick);
    });
  });
  await act();
  const stamps = await page.evaluate(() => [globalThis.stamps, (globalThis.stamps = null)][0]);
  return stamps.slice(1).map((stamp, at) => stamp - stamps[at]);
}

async function* moving(fresh) {
  const editor = await openLarge(await fresh());
  const { mouse, keyboard } = editor.page;
  const centre = await editor.point(editor.canvas);
  const circle = async (button, radius) => {
    await mouse.move(centre.x, centre.y);
    await mouse.down({ button });
    for (let step = 1; step <= 90; step++)
      await mouse.move(
        centre.x + radius * Math.sin((step * Math.PI) / 45),
        centre.y + radius * (1 - Math.cos((step * Math.PI) / 45)) * 0.4,
      );
    await mouse.up({ button });
  };
  const gestures = {
    Pan: () => circle('middle', 300),
    Drag: () => circle('left', 100),
    async Zoom() {
      await keyboard.down('Control');
      for (let step = 0; step < 60; step++) await mouse.wheel(0, step < 30 ? 2 : -2);
      await keyboard.up('Control');
    },
  };
  const worst = {};
  for (const presses of [0, 2, 3, 5, 8, 12, 16]) {
    await find(editor, 'n2525');
    for (let press = 0; press < presses; press++) await keyboard.press('-');
    await calm(editor);
    for (const [name, gesture] of Object.entries(gestures)) {
      const frames = (await framesDuring(editor, gesture)).sort((a, b) => a - b);
      const [middle, slow] = [median(frames), frames[Math.floor(frames.length * 0.95)]];
      if (process.env.BENCH_DETAIL)
        console.log(
          `${name} at ${Math.round(100 * 0.8 ** presses)}%: ${middle.toFixed(1)} and ${slow.toFixed(1)} ms`,
        );
      worst[name] = [Math.max(middle, worst[name]?.[0] ?? 0), Math.max(slow, worst[name]?.[1] ?? 0)];
      await calm(editor);
    }
  }
  for (const [name, [middle, slow]] of Object.entries(worst)) {
    yield { name: `${name}, 5,000 nodes, worst zoom: median frame`, unit: 'ms', ours: middle, most: 17 };
    yield { name: `${name}, 5,000 nodes, worst zoom: 95% of frames`, unit: 'ms', ours: slow, most: 34 };
  }
}

export default () => withEditor(moving);
