// npm run dist [-- ELECTRON-BUILDER ARGUMENTS]: this system's installers, in dist/.
import { run } from '../bin/modern-node.js';
import { ensureBuilt } from './build/build.js';
import { setUp } from './setup/node.js';
import { inProject } from './setup/project.js';

await setUp();
await ensureBuilt();

// A CI secret that is not set arrives as an empty variable, which electron-builder would take for a certificate.
for (const [name, value] of Object.entries(process.env)) {
  if (/^(WIN_CSC|CSC|APPLE)_/.test(name) && value === '') delete process.env[name];
}
// Apple silicon runs nothing unsigned, and flipping the fuses breaks Electron's own signature.
const adHoc = process.platform === 'darwin' && !process.env.CSC_LINK && !process.env.CSC_NAME;
const args = ['--publish=never', ...(adHoc ? ['--config.mac.identity=-'] : []), ...process.argv.slice(2)];
process.exit(await run(process.execPath, [inProject('node_modules/electron-builder/cli.js'), ...args]));
