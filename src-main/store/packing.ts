import { gunzipSync, gzipSync } from 'node:zlib';
import { Refusal } from './failures.ts';

/** Gzipped JSON. SQLite does not notice a changed digit inside a value; gzip's checksum does. */
export function pack(value: unknown): Buffer {
  return gzipSync(JSON.stringify(value), { level: 1 });
}

export function unpack<Value>(packed: Buffer): Value {
  try {
    return JSON.parse(gunzipSync(packed).toString()) as Value;
  } catch (cause) {
    const message = 'This entry of the library is damaged on the disk. An earlier backup may hold a sound copy.';
    throw new Refusal('storage', message, { cause });
  }
}
