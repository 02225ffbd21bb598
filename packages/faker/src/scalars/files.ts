import type { Faker } from '@faker-js/faker';
import { acceptsMediaType } from 'omnischema/fields';
import type { FakerRule } from './rule.js';

const bytesOf = (text: string): number[] => Array.from(text, (character) => character.charCodeAt(0));
const bigEndian = (number: number): number[] => [24, 16, 8, 0].map((shift) => (number >>> shift) & 0xff);
const colour = (faker: Faker): number[] => [0, 1, 2].map(() => faker.number.int({ min: 60, max: 220 }));

function pngChunk(name: string, data: readonly number[]): number[] {
  const body = [...bytesOf(name), ...data];
  let crc = -1;
  for (const byte of body) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return [...bigEndian(data.length), ...body, ...bigEndian(~crc)];
}

/** One pixel, which is the only colour of the palette. So the compressed data is always that of two zeros. */
const png = (faker: Faker): number[] => [
  ...bytesOf('\x89PNG\r\n\x1a\n'),
  ...pngChunk('IHDR', [...bigEndian(1), ...bigEndian(1), 8, 3, 0, 0, 0]),
  ...pngChunk('PLTE', colour(faker)),
  ...pngChunk('IDAT', [0x78, 0x9c, 0x63, 0x60, 0, 0, 0, 2, 0, 1]),
  ...pngChunk('IEND', []),
];

const gif = (faker: Faker): number[] => [
  ...bytesOf('GIF89a\x01\0\x01\0\x80\0\0'),
  ...colour(faker),
  ...bytesOf('\0\0\0,\0\0\0\0\x01\0\x01\0\0\x02\x02\x44\x01\0;'),
];

/** One grey pixel: a block with no coefficients, and Huffman tables of one code each. */
function jpeg(): number[] {
  const segment = (marker: number, data: number[]): number[] => [0xff, marker, 0, data.length + 2, ...data];
  const huffmanTable = (id: number): number[] => segment(0xc4, [id, 1, ...Array<number>(16).fill(0)]);
  return [
    [0xff, 0xd8],
    segment(0xdb, [0, ...Array<number>(64).fill(1)]),
    segment(0xc0, [8, 0, 1, 0, 1, 1, 1, 0x11, 0]),
    huffmanTable(0),
    huffmanTable(0x10),
    segment(0xda, [1, 1, 0, 0, 63, 0]),
    [0x3f, 0xff, 0xd9],
  ].flat();
}

/** One transparent pixel, in the lossless format. */
const webp = (): number[] =>
  bytesOf('RIFF\x1a\0\0\0WEBPVP8L\r\0\0\0/\0\0\0\x10\x07\x10\x11\x11\x88\x88\xfe\x07\0');

/** One blank page. */
function pdf(): number[] {
  const objects = [
    '/Catalog/Pages 2 0 R',
    '/Pages/Kids[3 0 R]/Count 1',
    '/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<<>>',
  ];
  let text = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, object] of objects.entries()) {
    table += `${String(text.length).padStart(10, '0')} 00000 n \n`;
    text += `${index + 1} 0 obj<</Type${object}>>endobj\n`;
  }
  return bytesOf(
    `${text}${table}trailer<</Size ${objects.length + 1}/Root 1 0 R>>\nstartxref\n${text.length}\n%%EOF\n`,
  );
}

const FORMATS: readonly (readonly [
  type: string,
  extension: string,
  content: (faker: Faker) => number[] | string,
])[] = [
  ['application/pdf', 'pdf', pdf],
  ['image/png', 'png', png],
  ['text/plain', 'txt', (faker) => faker.lorem.words(3)],
  ['image/jpeg', 'jpg', jpeg],
  ['image/gif', 'gif', gif],
  ['image/webp', 'webp', webp],
  ['text/csv', 'csv', (faker) => `word,count\n${faker.lorem.word()},${faker.number.int(99)}\n`],
  ['application/json', 'json', (faker) => JSON.stringify({ word: faker.lorem.word() })],
];

/** A small web `File` whose content is of a type that the field accepts, as a store decides by the content. */
export const file: FakerRule = (faker, { field, attempt }) => {
  const formats = FORMATS.filter(([type]) => acceptsMediaType(field.validation.accept, type));
  const format = formats[attempt % formats.length];
  if (!format) return undefined;
  const [type, extension, make] = format;
  const content = make(faker);
  const part = typeof content === 'string' ? content : Uint8Array.from(content);
  return new File([part], `${faker.lorem.slug(2)}.${extension}`, { type, lastModified: 0 });
};
