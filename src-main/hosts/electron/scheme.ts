import { randomUUID } from 'node:crypto';
import { protocol } from 'electron';
import { SECURITY_HEADERS, type StaticFile } from '../common/renderer-files.ts';

const SCHEME = 'headrace';
export const APP_ORIGIN = `${SCHEME}://app`;
export const APP_URL = `${APP_ORIGIN}/index.html`;

const REPORT_HEADERS = {
  ...SECURITY_HEADERS,
  'Content-Type': 'text/html; charset=utf-8',
  'Content-Security-Policy': "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:",
};

/** All that the scheme serves, by address. */
const served = new Map<string, StaticFile>();

/** Must be called before the app is ready. */
export function registerScheme(): void {
  const privileges = { standard: true, secure: true, supportFetchAPI: true };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }]);
}

export function serveRenderer(files: Map<string, StaticFile>): void {
  for (const [name, file] of files) served.set(`${APP_ORIGIN}/${name}`, file);
  protocol.handle(SCHEME, (request) => {
    const file = served.get(request.url.replace(/[?#].*/, ''));
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
}

/** Gives a report an address, on an origin of its own, while `use` runs. A `data:` address would be too short. */
export async function whileServed<Value>(html: string, use: (url: string) => Promise<Value>): Promise<Value> {
  const url = `${SCHEME}://report/${randomUUID()}`;
  served.set(url, { body: Buffer.from(html), headers: REPORT_HEADERS });
  try {
    return await use(url);
  } finally {
    served.delete(url);
  }
}
