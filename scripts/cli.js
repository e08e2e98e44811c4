// npm run -s cli -- ARGUMENTS: the command line of a checkout, built first if need be.
import { ensureBuilt } from './build/build.js';
import { setUp, TO_BUILD } from './setup/node.js';

await setUp(TO_BUILD);
await ensureBuilt(process.argv[2] === 'serve' ? ['main', 'renderer'] : ['main']);
// npm moves to the project's root, but the user's paths start from where the command was typed.
if (process.env.npm_lifecycle_event === 'cli') process.chdir(process.env.INIT_CWD ?? '.');
await import('../bin/headrace.js');
