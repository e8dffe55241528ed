// Imports each shader in a folder, exports it, and draws both on Mesa. It needs gcc and OSMesa, as `npm run test:native` does.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { runnerImport } from 'vite';

const [given, ...surplus] = process.argv.slice(2);
// npm runs scripts in the project's folder, and says where it was called.
const folder = given && resolve(process.env.INIT_CWD ?? '.', given);
if (!folder || surplus.length > 0 || !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
  console.error(
    'Usage: npm run roundtrip -- DIR\nDIR holds fragment shaders, each with or without a vertex shader of the same name.',
  );
  process.exit(2);
}

const { module } = await runnerImport('./tests/support/roundtrip/roundtrip.ts', { configFile: false });
let roundtrip;
try {
  roundtrip = module.openRoundtrip();
} catch {
  console.error(
    'The round trip draws with Mesa. On Debian or Ubuntu: sudo apt-get install gcc libc6-dev libosmesa6-dev',
  );
  process.exit(1);
}

/** A driver that crashes or hangs on one shader must not keep the others from being compared. */
function outcomeOf(sources) {
  try {
    return roundtrip.run(sources);
  } catch (thrown) {
    if (!thrown.signal) throw thrown;
    return { verdict: 'different', detail: `Mesa ended with ${thrown.signal}` };
  }
}

const results = module.programsIn(folder).map(({ name, sources }) => {
  const result = outcomeOf(sources);
  const remarks = [
    result.detail,
    result.codeNodes > 0 && 'with a Code node',
    result.blank && 'one flat colour',
  ];
  console.log(`${result.verdict.padEnd(9)}  ${[name, ...remarks].filter(Boolean).join('  ')}`);
  return { ...result, locals: result.document ? module.localsOf(sources, result.document) : [] };
});
roundtrip.close();

const amount = (test) => results.filter(test).length;
const [same, different, refused, invalid] = ['same', 'different', 'refused', 'invalid'].map((kind) =>
  amount(({ verdict }) => verdict === kind),
);
console.log(
  `\n${results.length} shaders: ${same} same, ${different} different, ${refused} refused, ${amount(({ codeNodes }) => codeNodes > 0)} with a Code node.`,
);
const locals = results.flatMap((result) => result.locals);
const kept = locals.filter(({ isAuthors }) => isAuthors).length;
if (locals.length > 0)
  console.log(
    `${kept} of the ${locals.length} local variables in the exports have a name that their author declared.`,
  );
if (invalid > 0) console.log(`Mesa does not take ${invalid} of the originals, so those were not compared.`);
if (different > 0) process.exitCode = 1;
