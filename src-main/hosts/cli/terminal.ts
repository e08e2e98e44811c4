export const EXIT = { done: 0, notFeasible: 1, badInput: 2, fault: 3, interrupted: 130 } as const;

/** npm passes Ctrl-C on although the terminal has already sent it, so a repeat this soon is the same key press. */
const SAME_PRESS_MILLIS = 1000;
const CLEAR_LINE = '\r\x1b[K';

/** Names come from files, and must not be able to steer the terminal. */
const printable = (text: string) => text.replace(/(?!\n)\p{Cc}/gu, ' ');

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** Prints to standard error. */
export function tell(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function warn(message: string): void {
  tell(`warning: ${message}`);
}

/** Lines up cells in columns; those in `rightAligned` hold numbers. */
export function columns(rows: string[][], rightAligned: number[] = []): string {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number) =>
    rightAligned.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

/** Rewrites one line of a terminal. Logs and pipes get nothing. */
export function showProgress(text: string): void {
  const { stderr } = process;
  if (stderr.isTTY) stderr.write(CLEAR_LINE + printable(text).slice(0, (stderr.columns || 80) - 1));
}

/** Waits for `work`. Ctrl-C calls `stop`, which is to end it with what it has; a second Ctrl-C quits at once. */
export async function stoppable<Value>(work: () => Promise<Value>, stop: () => void): Promise<Value> {
  let pressedAt: number | undefined;
  const interrupt = () => {
    pressedAt ??= performance.now();
    if (performance.now() - pressedAt > SAME_PRESS_MILLIS) process.exit(EXIT.interrupted);
    stop();
  };
  // The listeners stay, so that a late repeat cannot cut off the writing of the result.
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  try {
    return await work();
  } finally {
    showProgress('');
  }
}
