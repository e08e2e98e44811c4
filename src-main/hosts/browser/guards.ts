import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** A request that the server turns down, with its HTTP status. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

function isToken(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/**
 * Lets a request in only from Headrace's own page, and returns its path after the token. The token leads every path
 * because a cookie would also be sent to other programs' ports on this machine.
 */
export function admit(request: IncomingMessage, token: string): string {
  const { host, origin } = request.headers;
  const port = request.socket.localPort;
  // A site whose name is made to resolve to 127.0.0.1 still sends that name.
  if (host !== `127.0.0.1:${port}` && host !== `localhost:${port}`) throw new Refusal(403, 'Unknown host name.');
  if (origin !== undefined && origin !== `http://${host}`) throw new Refusal(403, 'Other sites may not call Headrace.');
  const [, given = '', path = ''] = /^\/([^/?]*)\/([^?]*)/.exec(request.url ?? '') ?? [];
  if (!isToken(given, token)) throw new Refusal(401, 'Open the whole address that Headrace printed when it started.');
  return path;
}

/** The body as text, or null as soon as it is known to be too long. The rest is then read and dropped. */
export function readBody(request: IncomingMessage, maxBytes: number): Promise<string | null> {
  if (Number(request.headers['content-length']) > maxBytes) return Promise.resolve(null);
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let bytes = 0;
    request.on('data', (chunk: Buffer) => {
      bytes += chunk.length;
      if (bytes <= maxBytes) return void chunks.push(chunk);
      chunks.length = 0;
      resolve(null);
    });
    request.on('end', () => resolve(Buffer.concat(chunks).toString('utf8')));
    request.on('error', reject);
  });
}
