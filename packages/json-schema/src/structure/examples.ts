import { accepts } from '../validate/validator.js';
import type { Slot } from './structure.js';

/** Samples of the formats that the core has no type for, from the ranges that are reserved for examples. */
const FORMAT_SAMPLES = new Map([
  ['date', ['2024-02-29', '2025-10-26']],
  ['date-time', ['2024-02-29T09:30:00Z', '2025-10-26T17:45:10Z']],
  ['time', ['09:30:00Z', '17:45:10+02:00']],
  ['duration', ['PT15M', 'P1DT12H']],
  ['hostname', ['example.com', 'mail.example.org']],
  ['idn-hostname', ['example.com', 'mail.example.org']],
  ['ipv4', ['192.0.2.1', '198.51.100.7']],
  ['ipv6', ['2001:db8::1', '2001:db8::8a2e:370:7334']],
  ['uri-reference', ['docs/index.html', 'https://example.com/docs']],
  ['iri-reference', ['docs/index.html', 'https://example.com/docs']],
  ['uri-template', ['https://example.com/{id}', '/search{?query}']],
  ['json-pointer', ['/items/0', '/name']],
  ['relative-json-pointer', ['0/name', '1/items/0']],
  ['regex', ['^[a-z]+$', '\\d+']],
]);

/** Good values for a slot, for those who cannot make one up from its structure. */
export function examplesOf({ node, notes, structure }: Slot): unknown[] | undefined {
  const needsSamples = structure.kind === 'scalar' && !structure.isExact;
  const samples = (needsSamples && FORMAT_SAMPLES.get(notes.format ?? '')) || [];
  const examples = [...(notes.examples ?? []), ...samples].filter((example) => accepts(node, example));
  return examples.length > 0 ? examples : undefined;
}
