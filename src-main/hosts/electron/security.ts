import { app, session, type IpcMainInvokeEvent, type WebContents, type WebPreferences } from 'electron';
import { APP_ORIGIN, APP_URL } from './scheme.ts';

/** For every window. The spell checker is off because it downloads its dictionaries. */
export const SANDBOXED: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  spellcheck: false,
};

/** Electron grants every permission unless told otherwise. The page needs only these, for its Copy and Paste buttons. */
const GRANTED = ['clipboard-sanitized-write', 'clipboard-read'];

const isGranted = (contents: WebContents | null, permission: string, isMainFrame: boolean): boolean =>
  GRANTED.includes(permission) && isMainFrame && contents?.mainFrame.origin === APP_ORIGIN;

/** Must be called before the first window is made. */
export function lockDown(): void {
  session.defaultSession.setPermissionCheckHandler((contents, permission, _origin, details) =>
    isGranted(contents, permission, details.isMainFrame),
  );
  session.defaultSession.setPermissionRequestHandler((contents, permission, answer, details) =>
    answer(isGranted(contents, permission, details.isMainFrame)),
  );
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
