// Just enough of Electron's files for electron-builder to work on. What it makes of them is a check, never a release.
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The fuses follow this marker in Electron's binary: a version, their number, and a digit for each. */
export const FUSE_MARKER = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08';
const FUSES_AS_SHIPPED = `${FUSE_MARKER}10110001`;

const plist = (name) =>
  `<?xml version="1.0" encoding="UTF-8"?><plist version="1.0"><dict><key>CFBundleExecutable</key><string>${name}</string></dict></plist>`;

const NSIS_SCRIPT = `OutFile electron.exe
VIProductVersion 1.0.0.0
VIAddVersionKey FileVersion 1.0.0.0
Section
SectionEnd
`;

const FILES = {
  linux: { electron: FUSES_AS_SHIPPED },
  win: { 'placeholder.nsi': NSIS_SCRIPT },
  mac: {
    'Electron.app/Contents/Info.plist': plist('Electron'),
    'Electron.app/Contents/MacOS/Electron': '',
    'Electron.app/Contents/Resources/electron.icns': '',
    'Electron.app/Contents/Frameworks/Electron Framework.framework/Electron Framework': FUSES_AS_SHIPPED,
    'Electron.app/Contents/Frameworks/Electron Helper.app/Contents/Info.plist': plist('Electron Helper'),
    'Electron.app/Contents/Frameworks/Electron Helper.app/Contents/MacOS/Electron Helper': '',
  },
};

export function writePlaceholder(folder, platform) {
  for (const [name, contents] of Object.entries(FILES[platform])) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  if (platform === 'win') {
    // electron-builder edits the program's version resource, so this one must be a real program.
    execFileSync('makensis', ['-V1', 'placeholder.nsi'], { cwd: folder });
    appendFileSync(join(folder, 'electron.exe'), FUSES_AS_SHIPPED);
  }
  return folder;
}
