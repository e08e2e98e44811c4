import { existsSync, readFileSync } from 'node:fs';

const STATUS = '/proc/self/status';

/** This process's peak resident size. On Linux, `maxRSS` starts from the parent's size, so it would not do. */
export function peakMemory() {
  const kibibytes = existsSync(STATUS)
    ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1])
    : process.resourceUsage().maxRSS;
  return (kibibytes * 1024) / 1e6;
}
