import type { Command } from 'commander';
import { wholeNumber } from '../options.ts';
import { print, stoppable } from '../terminal.ts';

async function run({ port, data }: { port?: number; data?: string }): Promise<void> {
  const { serve } = await import('../../browser/serve.ts');
  const host = await serve({ port, dataFolder: data });
  const stop = new AbortController();
  const untilStopped = () => {
    print(`Open ${host.url}\nThe library is in ${host.dataFolder}. Press Ctrl-C to stop.`);
    return new Promise((resolve) => stop.signal.addEventListener('abort', resolve));
  };
  await stoppable(untilStopped, () => stop.abort());
  await host.close();
}

export function addServe(program: Command): void {
  program
    .command('serve')
    .description('serve the whole application to a browser on this machine')
    .option('--port <n>', 'the port on 127.0.0.1 (default: any free one)', wholeNumber(0, 65535))
    .option('--data <folder>', "the library's folder (default: the desktop app's)")
    .action(run);
}
