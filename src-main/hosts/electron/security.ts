import { app, session, type IpcMainInvokeEvent, type WebContents, type WebPreferences } from 'electron';
import { APP_ORIGIN, APP_URL } from './scheme.ts';

/** For every window. The spell checker is off because it downloads its dictionaries. */
export const SANDBOXED: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  spellcheck: false,
};

/** Must be called before the first window is made. */
export function lockDown(): void {
  // Electron grants every permission unless told otherwise. Copy and paste by key or menu need none.
  session.defaultSession.setPermissionCheckHandler(() => false);
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (navigation) => {
      if (navigation.url !== APP_URL) navigation.preventDefault();
    });
  });
}

/** True for the top frame of Headrace's own page, and so not for the report's preview inside it. */
export function isFromPage({ sender, senderFrame }: IpcMainInvokeEvent, page: WebContents): boolean {
  return sender === page && senderFrame?.parent === null && senderFrame.origin === APP_ORIGIN;
}
