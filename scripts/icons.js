// npm run icons: draws assets/icons/icon.svg into the formats of Windows, the Mac and Linux.
import { readFileSync, writeFileSync } from 'node:fs';
import { setUp } from './setup/node.js';
import { inProject } from './setup/project.js';

const ICO_SIZES = [16, 24, 32, 48, 64, 128, 256];
const ICNS_SIZES = { ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic09: 512, ic10: 1024 };

const icon = (extension) => inProject('assets/icons', `icon.${extension}`);

/** A header, a 16-byte entry for each size, then the PNGs. A size of 256 is written as 0. */
function ico(pngs) {
  const index = Buffer.alloc(6 + 16 * ICO_SIZES.length);
  index.writeUInt16LE(1, 2);
  index.writeUInt16LE(ICO_SIZES.length, 4);
  let offset = index.length;
  ICO_SIZES.forEach((size, position) => {
    const entry = index.subarray(6 + 16 * position);
    entry.set([size % 256, size % 256, 0, 0, 1, 0, 32, 0]);
    entry.writeUInt32LE(pngs[size].length, 8);
    entry.writeUInt32LE(offset, 12);
    offset += pngs[size].length;
  });
  return Buffer.concat([index, ...ICO_SIZES.map((size) => pngs[size])]);
}

/** The file and each picture in it are a four-letter type, their whole length, and their contents. */
function icnsBlock(type, contents) {
  const header = Buffer.alloc(8, type);
  header.writeUInt32BE(8 + contents.length, 4);
  return Buffer.concat([header, contents]);
}

await setUp();
const { launchBrowser } = await import('../test/e2e/support/browser.ts');
const browser = await launchBrowser();
const page = await browser.newPage();
await page.setContent(`<style>body { margin: 0 } svg { display: block }</style>${readFileSync(icon('svg'), 'utf8')}`);
const pngs = {};
for (const size of new Set([...ICO_SIZES, ...Object.values(ICNS_SIZES)])) {
  await page.setViewportSize({ width: size, height: size });
  pngs[size] = await page.screenshot({ omitBackground: true });
}
await browser.close();

const pictures = Object.entries(ICNS_SIZES).map(([type, size]) => icnsBlock(type, pngs[size]));
writeFileSync(icon('icns'), icnsBlock('icns', Buffer.concat(pictures)));
writeFileSync(icon('ico'), ico(pngs));
writeFileSync(icon('png'), pngs[512]);
