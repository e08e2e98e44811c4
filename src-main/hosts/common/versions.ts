import { release } from 'node:os';
import manifest from '../../../package.json' with { type: 'json' };

export const VERSION = manifest.version;

/** What the About box and the log say of the system that Headrace runs on. */
export function systemVersions(): Record<string, string> {
  const { node, electron, chrome } = process.versions;
  return {
    Platform: `${process.platform} ${release()} ${process.arch}`,
    ...(electron && chrome ? { Electron: electron, Chromium: chrome } : {}),
    Node: node,
  };
}
