import type { MenuCommand } from './contract.ts';

/**
 * The keys that go with Ctrl or ⌘, for the desktop app's menus and for the page in a browser alike.
 * The series grid has A, D, Enter, Space and the keys that move, as a spreadsheet does.
 */
export const SHORTCUTS: Partial<Record<MenuCommand, string>> = {
  new: 'N',
  import: 'O',
  export: 'S',
  library: 'L',
  undo: 'Z',
  redo: 'Shift+Z',
  run: 'R',
  stop: '.',
  print: 'P',
  'export-pdf': 'Shift+P',
};

/** Redo's other key, and the usual one on Windows. */
export const REDO_KEY = 'Y';
