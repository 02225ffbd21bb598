import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { pages } from './pages.js';

const proseOf = (url) => readFileSync(url, 'utf8').replace(/^```.*?^```/gms, '');

/** The anchors that GitHub gives a page's headings. A repeated heading gains a number. */
function anchorsOf(markdown) {
  const slugs = [...markdown.matchAll(/^#+ +(.+)$/gm)].map(([, heading]) =>
    heading
      .replace(/\]\([^)]*\)/g, '')
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier ? `${slug}-${earlier}` : slug;
  });
}

test('anchors are spelt as on GitHub', () => {
  expect(anchorsOf("# Next.js\n## What `pull` makes\n## Joi's [options](joi.md)\n### Next.js")).toEqual([
    'nextjs',
    'what-pull-makes',
    'jois-options',
    'nextjs-1',
  ]);
});

test.each(pages)('the anchors that %s links to are headings', (page) => {
  const base = new URL(page, import.meta.url);
  const links = [...proseOf(base).matchAll(/\]\(((?:[^):#\s]+\.md)?)#([^)\s]+)\)/g)];
  const broken = links.filter(([, file, anchor]) => {
    const target = new URL(file, base);
    return !existsSync(target) || !anchorsOf(proseOf(target)).includes(anchor);
  });
  expect(broken.map(([, file, anchor]) => `${file}#${anchor}`)).toEqual([]);
});
