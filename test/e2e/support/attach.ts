import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from 'playwright-core';
import { onTestFinished, vi } from 'vitest';

/**
 * Starts Electron or Chromium and takes hold of its window through the debugging port. Playwright's own launcher for
 * Electron needs `--inspect`, which a fuse turns off in the packaged app.
 */
export async function attach(program, args, env) {
  const flags = ['--remote-debugging-port=0', ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];
  const child = spawn(program, [...args, ...flags], { env, stdio: ['ignore', 'ignore', 'pipe'] });
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await exited;
  });

  let output = '';
  const address = await new Promise((resolve, reject) => {
    child.stderr.on('data', (chunk) => {
      const found = /DevTools listening on (\S+)\s/.exec((output += chunk));
      if (found) resolve(found[1]);
    });
    exited.then(([code]) => reject(new Error(`${program} ended with ${code}:\n${output}`)), reject);
  });
  const browser = await chromium.connectOverCDP(address);
  const isDesk = (page) => /^(headrace:\/\/app|http:\/\/127\.0\.0\.1)/.test(page.url());
  const page = await vi.waitUntil(() => browser.contexts()[0].pages().find(isDesk), { timeout: 60_000 });

  return {
    page,
    /** Quits as a user would, and gives the exit code. */
    async quit() {
      const session = await browser.newBrowserCDPSession();
      // The connection may end before the answer comes.
      session.send('Browser.close').catch(() => {});
      return (await exited)[0];
    },
  };
}
