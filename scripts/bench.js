// npm run bench [-- --help]
import { ensureBuilt } from './build/build.js';
import { setUp } from './setup/node.js';

await setUp();
await ensureBuilt(['main']);
await import('../test/bench/run.ts');
