// npm run bench [-- --help]
import { setUp } from './setup/node.js';

await setUp();
await import('../test/bench/run.ts');
