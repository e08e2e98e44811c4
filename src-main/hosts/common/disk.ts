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

const HELD_FILE = { tries: 10, milliseconds: 100 };

/** Windows refuses while any program has either file open, as a virus scanner has for a moment after each write. */
async function renamePatiently(from: string, to: string): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      return await rename(from, to);
    } catch (error) {
      const held = ['EPERM', 'EACCES', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '');
      if (!held || tries === HELD_FILE.tries) throw error;
      await new Promise((resolve) => setTimeout(resolve, HELD_FILE.milliseconds));
    }
  }
}

/** A write that fails leaves any earlier file of that name whole. A link is followed, and a device or pipe written to. */
export async function replaceFile(path: string, content: Uint8Array | string): Promise<void> {
  const existing = await stat(path).catch(() => null);
  if (existing && !existing.isFile()) return writeFile(path, content);
  // It fails for a new file, and on some of Windows' virtual drives.
  const target = await realpath(path).catch(() => path);
  const draft = `${target}.${process.pid}.part`;
  try {
    await writeFile(draft, content, { flush: true, mode: existing?.mode });
    await renamePatiently(draft, target);
  } finally {
    await rm(draft, { force: true });
  }
}
