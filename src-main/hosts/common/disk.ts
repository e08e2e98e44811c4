import { realpath, rename, rm, stat, writeFile } from 'node:fs/promises';

const CAUSES: Record<string, string> = {
  ENOENT: 'It is not there, or its folder is gone.',
  ENOTDIR: 'It is not there, or its folder is gone.',
  EISDIR: 'It is a folder.',
  ENOSPC: 'The disk is full.',
  EROFS: 'The folder is read-only.',
  EACCES: 'You do not have the right to use it.',
  EPERM: 'It is protected, or open in another program.',
  EBUSY: 'It is open in another program.',
};

/** Why a file could not be read or written, as a sentence. */
export function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? (error as Error).message;
}

/** A write that fails leaves any earlier file of that name whole. A link is followed, and a device or pipe written to. */
export async function replaceFile(path: string, content: Uint8Array | string): Promise<void> {
  const existing = await stat(path).catch(() => null);
  if (existing && !existing.isFile()) return writeFile(path, content);
  const target = existing ? await realpath(path) : path;
  const draft = `${target}.${process.pid}.part`;
  try {
    await writeFile(draft, content, { flush: true, mode: existing?.mode });
    await rename(draft, target);
  } finally {
    await rm(draft, { force: true });
  }
}
