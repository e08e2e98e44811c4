/** The optimizer's process, as its parent sees it. Messages are cloned, so they must be plain data. */
export interface Child {
  send(message: unknown): void;
  onMessage(listener: (message: unknown) => void): void;
  onExit(listener: (code: number | null) => void): void;
  kill(): void;
}

/** Starts `optimizer-entry.ts` in a process of its own. Each host has its way. */
export type Fork = () => Child;
