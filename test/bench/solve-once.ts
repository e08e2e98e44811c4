// Hands the `{ scenario, options }` on standard input to the built optimizer, as Electron would, and prints the result's
// figures and the memory that it took.
import { EventEmitter } from 'node:events';
import { json } from 'node:stream/consumers';
import { peakMemory } from './peak-memory.ts';

process.parentPort = Object.assign(new EventEmitter(), {
  postMessage({ type, result, message }) {
    if (type === 'progress') return;
    if (type !== 'result') throw new Error(message);
    const { status, cost, lowerBound, gap, solveSeconds } = result;
    const peakMegabytes = peakMemory();
    console.log(JSON.stringify({ status, cost, lowerBound, gap, solveSeconds, idleMegabytes, peakMegabytes }));
  },
});
await import('../../out/main/optimizer.js');

const data = { type: 'solve', ...(await json(process.stdin)) };
const idleMegabytes = process.memoryUsage.rss() / 1e6;
process.parentPort.emit('message', { data });
