import { isModernNode, packagedNode, run, tooOld } from '../../bin/modern-node.js';
import { ensureInstalled } from './install.js';
import { fail } from './project.js';

const [major, minor] = process.versions.node.split('.').map(Number);
const isAtLeast = (a, b) => major > a || (major === a && minor >= b);

/** What a script needs of Node: Vite's minimum to build, and more to open the library or to run TypeScript. */
export const TO_BUILD =
  major > 20 ? { version: '22.12', met: isAtLeast(22, 12) } : { version: '20.19', met: isAtLeast(20, 19) };
const TO_RUN = { version: '22.18', met: isModernNode };

/** Installs what is missing, and returns only in a Node that will do: this one, or a child that takes its place. */
export async function setUp({ version, met } = TO_RUN) {
  const nodeIsPackaged = process.platform === 'linux' && process.arch === 'x64';
  if (!met && !nodeIsPackaged) fail(tooOld(version));
  await ensureInstalled();
  if (!met) process.exit(await run(packagedNode() ?? fail(tooOld(version)), process.argv.slice(1)));
}
