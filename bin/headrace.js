#!/usr/bin/env node
import { existsSync } from 'fs';
import { fileURLToPath } from 'url';
import { isModernNode, packagedNode, run, tooOld } from './modern-node.js';

const cli = new URL('../out/main/cli.js', import.meta.url);
const args = process.argv.slice(2);
const supported = parseInt(process.versions.node) >= 20;
// Only `serve` opens the library. Where no newer Node is at hand, it names the version that it needs.
const newerNode = !isModernNode && (!supported || args[0] === 'serve') && packagedNode();

function fail(message) {
  console.error(message);
  process.exitCode = 2;
}

if (!existsSync(cli)) {
  fail('This copy of Headrace is not built. Install it with scripts allowed, or run "npm run build" in a checkout.');
} else if (newerNode) {
  run(newerNode, [fileURLToPath(cli), ...args]).then((code) => (process.exitCode = code));
} else if (supported) {
  import(cli);
} else {
  fail(tooOld(20));
}
