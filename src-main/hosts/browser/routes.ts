import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import type { Application } from '../../services/application.ts';
import { SECURITY_HEADERS, type StaticFile } from '../common/renderer-files.ts';
import { answerCall, eventText, MAX_CALL_BYTES, TOO_LARGE } from '../common/wire.ts';
import { admit, readBody, Refusal } from './guards.ts';

const CALL_PREFIX = 'api/';

function send(response: ServerResponse, status: number, type: string, body: string): void {
  response.writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': `${type}; charset=utf-8` }).end(body);
}

/** Under `/TOKEN/`: `POST api/NAME` is a call, `GET events` a stream of events, and any other `GET` a renderer file. */
export function routes(application: Application, files: Map<string, StaticFile>, token: string): RequestListener {
  async function call(request: IncomingMessage, response: ServerResponse, name: string): Promise<void> {
    const body = await readBody(request, MAX_CALL_BYTES);
    if (body === null) send(response, 413, 'application/json', JSON.stringify(TOO_LARGE));
    else send(response, 200, 'application/json', await answerCall(application, name, body));
  }

  function streamEvents(response: ServerResponse): void {
    response.writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'text/event-stream' }).write('retry: 1000\n\n');
    const unsubscribe = application.subscribe((name, payload) => {
      response.write(`data: ${eventText(name, payload)}\n\n`);
    });
    response.on('close', unsubscribe);
  }

  async function route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const path = admit(request, token);
    const method = path.startsWith(CALL_PREFIX) ? 'POST' : 'GET';
    if (request.method !== method) {
      response.setHeader('Allow', method);
      throw new Refusal(405, `Use ${method} here.`);
    }
    if (method === 'POST') return call(request, response, path.slice(CALL_PREFIX.length));
    if (path === 'events') return streamEvents(response);
    const file = files.get(path || 'index.html');
    if (!file) throw new Refusal(404, 'Headrace has no such file.');
    response.writeHead(200, file.headers).end(file.body);
  }

  return (request, response) => {
    route(request, response).catch((error: unknown) => {
      if (error instanceof Refusal) return send(response, error.status, 'text/plain', error.message);
      application.log(`A request failed: ${String(error)}`);
      response.destroy();
    });
  };
}
