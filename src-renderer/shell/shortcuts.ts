import type { MenuCommand } from '../../src-shared/api/contract.ts';

export const MODIFIER = navigator.userAgent.includes('Mac OS') ? '⌘' : 'Ctrl';

/** The keys that go with Ctrl or ⌘. In Electron they are the native menu's accelerators. */
const COMMAND_KEYS: Record<string, MenuCommand> = {
  n: 'new',
  o: 'import',
  s: 'export',
  l: 'library',
  z: 'undo',
  y: 'redo',
  'shift+z': 'redo',
  enter: 'run',
  '.': 'stop',
  p: 'print',
  'shift+p': 'export-pdf',
};

/** What a key press asks for: a command, or the number of a screen. */
export function shortcutOf(event: KeyboardEvent): MenuCommand | number | undefined {
  // AltGr, which types letters and signs on many keyboards, arrives as Ctrl+Alt.
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.defaultPrevented) return undefined;
  const digit = /^Digit([1-9])$/.exec(event.code);
  if (digit) return Number(digit[1]);
  return COMMAND_KEYS[`${event.shiftKey ? 'shift+' : ''}${event.key.toLowerCase()}`];
}
