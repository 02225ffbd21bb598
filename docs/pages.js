import { readdirSync } from 'node:fs';

const markdownIn = (folder) =>
  readdirSync(new URL(folder, import.meta.url))
    .filter((name) => name.endsWith('.md'))
    .map((name) => folder.slice('./'.length) + name);

export const pages = ['../README.md', '../CONTRIBUTING.md', ...markdownIn('./')];

/** The examples of the first release's manual. Programs written from them must go on working, so never edit them. */
export const releasedPages = markdownIn('./fixtures/release-1/');
