// Solves the `{ scenario, options }` on standard input, and prints the result's figures and the memory that it took.
import { json } from 'node:stream/consumers';
import { solve } from '../../src-main/optimizer/solve.ts';
import { peakMemory } from './peak-memory.ts';

const { scenario, options } = await json(process.stdin);
const idleMegabytes = process.memoryUsage.rss() / 1e6;
const { status, cost, lowerBound, gap, solveSeconds } = await solve(scenario, options);
const peakMegabytes = peakMemory();
console.log(JSON.stringify({ status, cost, lowerBound, gap, solveSeconds, idleMegabytes, peakMegabytes }));
