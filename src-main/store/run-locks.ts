import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf } from './failures.ts';
import { type Database, connect, withDatabase } from './sqlite.ts';

/**
 * Tells live runs from interrupted ones. A host holds a file lock for each of its runs, and the operating system
 * drops it when the host dies; unlike a process id or a heartbeat, that survives a reboot and a sleeping laptop.
 * Node has no file locks, so each is an exclusive transaction on an empty database.
 */
export class RunLocks {
  private readonly folder: string;
  private readonly held = new Map<number, Database>();

  constructor(dataFolder: string) {
    this.folder = join(dataFolder, 'running');
  }

  acquire(runId: number): void {
    mkdirSync(this.folder, { recursive: true });
    const lock = connect(this.fileOf(runId));
    this.held.set(runId, lock);
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
  }

  release(runId: number): void {
    this.held.get(runId)?.close();
    if (this.held.delete(runId)) this.remove(runId);
  }

  isHeld(runId: number): boolean {
    if (this.held.has(runId)) return true;
    try {
      withDatabase(this.fileOf(runId), { readonly: true, timeout: 0 }, (lock) => lock.pragma('user_version'));
      return false;
    } catch (error) {
      return codeOf(error).startsWith('SQLITE_BUSY');
    }
  }

  /** Call it under the library's write lock, as `acquire` is, so that it cannot meet a lock that is half taken. */
  removeAbandoned(): void {
    for (const name of existsSync(this.folder) ? readdirSync(this.folder) : []) {
      const runId = parseInt(name);
      if (!this.isHeld(runId)) this.remove(runId);
    }
  }

  private remove(runId: number): void {
    try {
      rmSync(this.fileOf(runId));
    } catch {
      // A file that nobody locks means the same as no file.
    }
  }

  private fileOf(runId: number): string {
    return join(this.folder, `${runId}.lock`);
  }
}
