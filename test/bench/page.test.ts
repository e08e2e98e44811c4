import { expect, test } from 'vitest';
import { composePage } from './page.ts';

test('a section that is measured again replaces its own text and no other, in the order of the page', () => {
  const names = ['first', 'second', 'third', 'never'];
  const page = (sections, previous) => composePage(names, new Map(Object.entries(sections)), previous);
  const before = page({ third: '## Third\n\nold', first: '## First' }, '');
  const after = page({ second: '## Second', third: '## Third\n\nnew' }, before);
  expect(after).toBe(page({ first: '## First', second: '## Second', third: '## Third\n\nnew' }, ''));
  expect(after.match(/^## .*/gm)).toEqual(['## First', '## Second', '## Third']);
});
