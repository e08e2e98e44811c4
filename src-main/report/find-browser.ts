import { accessSync, constants, statSync } from 'node:fs';
import { posix, win32 } from 'node:path';

/** The environment variable that names the browser to use. */
export const BROWSER_VARIABLE = 'HEADRACE_BROWSER';

interface Machine {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
  isProgram(path: string): boolean;
}

const WINDOWS_PROGRAMS = [
  'Google\\Chrome\\Application\\chrome.exe',
  'Microsoft\\Edge\\Application\\msedge.exe',
  'Chromium\\Application\\chrome.exe',
];
const MAC_APPS = ['Google Chrome', 'Microsoft Edge', 'Chromium'];
const LINUX_FOLDERS = ['/usr/bin', '/usr/local/bin', '/snap/bin'];
const UNIX_COMMANDS = [
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
  'microsoft-edge-stable',
  'chromium',
  'chromium-browser',
  'chrome',
];

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function candidates({ platform, env }: Machine): string[] {
  const { join, delimiter, basename } = platform === 'win32' ? win32 : posix;
  const within = (folders: (string | undefined)[], names: string[]) =>
    names.flatMap((name) => folders.flatMap((folder) => (folder ? [join(folder, name)] : [])));
  const path = (env.PATH ?? '').split(delimiter);
  const chosen = env[BROWSER_VARIABLE];
  if (chosen) return basename(chosen) === chosen ? within(path, [chosen, `${chosen}.exe`]) : [chosen];
  if (platform === 'win32') {
    const roots = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA];
    return [...within(roots, WINDOWS_PROGRAMS), ...within(path, ['chrome.exe', 'msedge.exe', 'chromium.exe'])];
  }
  if (platform === 'darwin') {
    const programs = MAC_APPS.map((app) => `Applications/${app}.app/Contents/MacOS/${app}`);
    return [...within(['/', env.HOME], programs), ...within(path, UNIX_COMMANDS)];
  }
  return [...within(path, UNIX_COMMANDS), ...within(LINUX_FOLDERS, UNIX_COMMANDS)];
}

/** The path of a Chrome, Edge or Chromium. Where `HEADRACE_BROWSER` is set, only that one is looked for. */
export function findBrowser(
  machine: Machine = { platform: process.platform, env: process.env, isProgram },
): string | null {
  return candidates(machine).find((path) => machine.isProgram(path)) ?? null;
}
