import { setTimeout as sleep } from 'node:timers/promises';
import { BrowserWindow, dialog, nativeTheme } from 'electron';
import { PRELOAD_SCRIPT } from '../common/locations.ts';
import { SANDBOXED } from './security.ts';

const SAVE_WAIT = { tries: 12, milliseconds: 250 };

/** True if the user chose the second button. Enter and Escape both choose the first, which loses nothing. */
async function ask(window: BrowserWindow, message: string, detail: string, buttons: string[]): Promise<boolean> {
  const options = { message, detail, buttons, defaultId: 0, cancelId: 0, noLink: true };
  return (await dialog.showMessageBox(window, { type: 'warning', ...options })).response === 1;
}

/** The page holds `beforeunload` while an edit is unsaved. Gives the save time to land, and asks only if it does not. */
async function closeOnceSaved(window: BrowserWindow): Promise<void> {
  for (let tries = 1; tries <= SAVE_WAIT.tries; tries++) {
    await sleep(SAVE_WAIT.milliseconds);
    if (window.isDestroyed()) return;
    if (tries < SAVE_WAIT.tries) window.close();
  }
  const detail = 'Go back to see why. You can export the scenario to a file from there.';
  if (await ask(window, 'Your last changes are not saved.', detail, ['Go back', 'Close and lose them']))
    window.destroy();
}

function guardUnsavedEdits(window: BrowserWindow): void {
  let state: 'open' | 'asked to close' | 'waiting' = 'open';
  window.on('close', () => {
    if (state === 'open') state = 'asked to close';
  });
  // Left alone, this event keeps the page open.
  window.webContents.on('will-prevent-unload', async () => {
    if (state !== 'asked to close') return;
    state = 'waiting';
    await closeOnceSaved(window);
    state = 'open';
  });
}

export function createWindow(log: (message: string) => void): BrowserWindow {
  const window = new BrowserWindow({
    name: 'desk',
    windowStatePersistence: true,
    title: 'Headrace',
    width: 1360,
    height: 860,
    minWidth: 960,
    minHeight: 600,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#11171d' : '#f3f5f7',
    webPreferences: { ...SANDBOXED, preload: PRELOAD_SCRIPT },
  });
  guardUnsavedEdits(window);
  window.webContents.on('render-process-gone', async (_event, { reason }) => {
    log(`The window's process ended: ${reason}`);
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    const detail = 'Your saved scenarios and runs are safe.';
    const quit = await ask(window, 'The window stopped working.', detail, ['Reload', 'Quit']);
    if (window.isDestroyed()) return;
    if (quit) window.destroy();
    else window.webContents.reload();
  });
  return window;
}
