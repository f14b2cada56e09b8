import { readdirSync, readFileSync } from 'node:fs';
import * as listed from '../src/features/index.ts';
import { exportsOf } from './support/exports.ts';

// The manual is the list of what we promise, so a name can neither go nor come unnoticed.

const FILES = {
  tenantry: 'src/index.ts',
  'tenantry/app': 'src/cli/index.ts',
  'tenantry/platform': 'src/platform/index.ts',
  'tenantry/features/core': 'src/features/core.ts',
};
const fileOf = (entry) => FILES[entry] ?? `${entry.replace('tenantry', 'src')}/index.ts`;

const namesIn = (text) => [...text.matchAll(/`(\w+)`/g)].map(([, name]) => name);

const documented = Object.fromEntries(
  readFileSync('docs/api.md', 'utf8')
    .split(/^## /m)
    .slice(1)
    .map((section) => [section.split('`')[1], namesIn(section.match(/^\|[^|]+/gm).join())]),
);

const manual = readFileSync('docs/app.md', 'utf8');
const ourOptional = [...manual.matchAll(/^\| `(\w+)` +\| `([\w-]+)` /gm)];

test('every entry point is in the manual', () => {
  const entries = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports);
  const ofCode = entries.filter((entry) => !/\*|\.(json|graphql)$|testing|jest-preset/.test(entry));
  expect(ofCode.map((entry) => entry.replace('.', 'tenantry'))).toEqual(Object.keys(FILES));
});

test.each(Object.keys(FILES))('%s exports exactly what the manual lists', (entry) => {
  expect(exportsOf(fileOf(entry))).toEqual(documented[entry].toSorted());
});

// A fork may have deleted some of ours, and its own features promise nothing.
const folders = readdirSync('src/features').filter(
  (folder) =>
    documented[`tenantry/features/${folder}`] ?? ourOptional.some((row) => row[2] === folder),
);

test.each(folders)('tenantry/features/%s exports exactly what the manual lists', (folder) => {
  const entry = `tenantry/features/${folder}`;
  const optional = ourOptional.find((row) => row[2] === folder)?.[1];
  const itself = optional ?? (folder in listed ? folder : []);
  expect(exportsOf(fileOf(entry))).toEqual([itself, documented[entry] ?? []].flat().toSorted());
});

test('the manual names every export of tenantry/testing', () => {
  const inManual = namesIn(readFileSync('docs/testing.md', 'utf8').replace(/\(.*?\)`/g, '`'));
  expect(exportsOf('testing/index.ts').filter((name) => !inManual.includes(name))).toEqual([]);
});
