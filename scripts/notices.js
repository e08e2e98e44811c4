// npm run notices [-- --check]: writes THIRD-PARTY-NOTICES.md from what the build really bundles.
import { readFileSync, writeFileSync } from 'node:fs';
import { ensureBuilt, LICENSES } from './build/build.js';
import { TARGETS } from './build/targets.js';
import { setUp } from './setup/node.js';
import { fail, inProject, readJson } from './setup/project.js';

const NOTICES = inProject('THIRD-PARTY-NOTICES.md');
const PREFACE = inProject('scripts/notices-preface.md');

function installedBeside(name) {
  const folder = inProject('node_modules', name);
  const text = readFileSync(`${folder}/LICENSE`, 'utf8');
  return { name, identifier: readJson(`${folder}/package.json`).license, text };
}

function section({ name, identifier, text }) {
  const terms = text?.replaceAll('\r', '').trim() ?? `The package carries no licence text. It declares ${identifier}.`;
  return `### ${name} (${identifier})\n\n\`\`\`\`text\n${terms}\n\`\`\`\`\n`;
}

await setUp();
await ensureBuilt();
const packages = [
  ...Object.keys(TARGETS).flatMap((target) => readJson(inProject('out', target, LICENSES))),
  ...['electron', ...Object.keys(readJson(inProject('package.json')).dependencies)].map(installedBeside),
].sort((a, b) => a.name.localeCompare(b.name, 'en'));
const notices = [readFileSync(PREFACE, 'utf8'), ...new Set(packages.map(section))].join('\n');

if (!process.argv.includes('--check')) writeFileSync(NOTICES, notices);
else if (readFileSync(NOTICES, 'utf8') !== notices)
  fail('THIRD-PARTY-NOTICES.md is out of date: run "npm run notices".');
