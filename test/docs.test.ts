import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { TRACKERS } from '../src/core/trackers/registry';

const root = resolve(import.meta.dirname, '..');
const pages = readdirSync(join(root, 'docs'), { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => join(root, 'docs', name));
const readme = join(root, 'README.md');

const prose = (page) => readFileSync(page, 'utf8').replace(/^```[\s\S]*?^```/gm, '');

function linksOf(page) {
  return [...prose(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(
    ([text, path, anchor]) => ({ text, file: path ? resolve(dirname(page), path) : page, anchor }),
  );
}

function anchorsOf(page) {
  return [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

test('every link leads to a file, and to a heading that is there', () => {
  const broken = [readme, ...pages].flatMap((page) =>
    linksOf(page)
      .filter(
        ({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)),
      )
      .map(({ text }) => `${page}: ${text}`),
  );
  expect(broken).toEqual([]);
});

test('the README lists every page', () => {
  const listed = linksOf(readme).map(({ file }) => file);
  expect(pages.filter((page) => !listed.includes(page))).toEqual([]);
});

test.each(TRACKERS)('the parameters of $name are documented', ({ parameters }) => {
  const text = pages
    .filter((page) => page.includes('trackers'))
    .map(prose)
    .join('\n');
  expect(Object.keys(parameters).filter((name) => !text.includes(`\`${name}\``))).toEqual([]);
});
