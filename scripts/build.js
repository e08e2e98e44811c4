// npm run build [-- TARGET…]
import { ensureBuilt } from './build/build.js';
import { ensureInstalled } from './setup/install.js';

const names = process.argv.slice(2);
await ensureInstalled();
await ensureBuilt(names.length > 0 ? names : undefined);
