// npm run notices [-- --check]: writes THIRD-PARTY-NOTICES.md from what the build really bundles.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { ensureBuilt, LICENSES } from './build/build.js';
import { TARGETS } from './build/targets.js';
import { setUp } from './setup/node.js';
import { fail, inProject, readJson } from './setup/project.js';

const NOTICES = inProject('THIRD-PARTY-NOTICES.md');
const PREFACE = inProject('scripts/notices-preface.md');

/** Vite's lists miss a font that CSS brings in, and what these packages have already bundled into themselves. */
const UNLISTED = ['@fontsource-variable/inter', '@vue-flow/core', '@dagrejs/dagre', 'read-excel-file'];

const manifestOf = (name) => readJson(inProject('node_modules', name, 'package.json'));

function withDependencies(name) {
  const names = Object.keys(manifestOf(name).dependencies ?? {}).filter((other) => !other.startsWith('@types/'));
  return [name, ...names.filter((other) => existsSync(inProject('node_modules', other))).flatMap(withDependencies)];
}

function licenseOf(name) {
  const file = readdirSync(inProject('node_modules', name)).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file && readFileSync(inProject('node_modules', name, file), 'utf8');
  return { name, identifier: manifestOf(name).license, text };
}

function section({ name, identifier, text }) {
  const terms = text?.replaceAll('\r', '').trim() ?? `The package carries no licence text. It declares ${identifier}.`;
  return `### ${name} (${identifier})\n\n\`\`\`\`text\n${terms}\n\`\`\`\`\n`;
}

await setUp();
await ensureBuilt();
const packages = [
  ...Object.keys(TARGETS).flatMap((target) => readJson(inProject('out', target, LICENSES))),
  ...['electron', 'better-sqlite3', ...UNLISTED.flatMap(withDependencies)].map(licenseOf),
].sort((a, b) => a.name.localeCompare(b.name, 'en'));
const notices = [readFileSync(PREFACE, 'utf8'), ...new Set(packages.map(section))].join('\n');

if (!process.argv.includes('--check')) writeFileSync(NOTICES, notices);
else if (readFileSync(NOTICES, 'utf8') !== notices)
  fail('THIRD-PARTY-NOTICES.md is out of date: run "npm run notices".');
