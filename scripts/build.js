// npm run build [-- TARGET…]
import { ensureBuilt } from './build/build.js';
import { setUp, TO_BUILD } from './setup/node.js';

const names = process.argv.slice(2);
await setUp(TO_BUILD);
await ensureBuilt(names.length > 0 ? names : undefined);
