import { type AST, parseRegExpLiteral } from '@eslint-community/regexpp';
import type { Faker } from '@faker-js/faker';
import sum from 'lodash/sum.js';
import { memoize } from 'omnischema/fields';

/** One attempt at a text. */
interface Writing {
  readonly faker: Faker;
  /** Punctuation is used even where letters would do, as a lookahead may ask for it. */
  readonly isAdventurous: boolean;
  readonly captured: Map<AST.Node, string>;
}

/** A part of a pattern, with the lengths that it can match. It writes text as near to `length` as it can. */
interface Part {
  readonly min: number;
  readonly max: number;
  write(length: number, writing: Writing): string;
}

const NOTHING: Part = { min: 0, max: 0, write: () => '' };
const LAST_CODE_POINT = 0x1_ffff;
const PRINTABLE = Array.from({ length: 95 }, (_, offset) => String.fromCodePoint(32 + offset));
/** How far past its shortest a text may go. */
const SPARE_LENGTH = 12;

const between = ({ faker }: Writing, min: number, max: number): number =>
  max <= min ? min : faker.number.int({ min, max });

/** The engine itself says what a class holds, which covers negation, properties and set operations alike. */
function oneOfClass(source: string, flags: string): Part {
  const member = new RegExp(`^${source}$`, flags.replace('i', ''));
  const all = PRINTABLE.filter((character) => member.test(character));
  const isScarce = all.length === 0;
  for (let code = 0; isScarce && code <= LAST_CODE_POINT && all.length < 64; code++) {
    const character = String.fromCodePoint(code);
    if (member.test(character)) all.push(character);
  }
  if (all.length === 0) return NOTHING;
  const plain = all.filter((character) => /[a-z\d]/i.test(character));
  return {
    min: 1,
    max: 1,
    write: (_, { faker, isAdventurous }) =>
      faker.helpers.arrayElement(isAdventurous || plain.length === 0 ? all : plain),
  };
}

/** Each part takes a share of the length that leaves the later ones neither too much nor too little. */
function writeInTurn(parts: readonly Part[], length: number, writing: Writing): string {
  let laterMin = sum(parts.map(({ min }) => min));
  let laterMax = sum(parts.map(({ max }) => Math.min(max, length)));
  let left = length;
  let text = '';
  for (const part of parts) {
    laterMin -= part.min;
    laterMax -= Math.min(part.max, length);
    const least = Math.min(Math.max(part.min, left - laterMax), part.max);
    const written = part.write(between(writing, least, Math.min(part.max, left - laterMin)), writing);
    left -= part.min === part.max ? part.min : Array.from(written).length;
    text += written;
  }
  return text;
}

function sequence(parts: readonly Part[]): Part {
  return {
    min: sum(parts.map(({ min }) => min)),
    max: sum(parts.map(({ max }) => max)),
    write: (length, writing) => writeInTurn(parts, length, writing),
  };
}

function choice(parts: readonly Part[]): Part {
  if (parts.length === 1) return parts[0] as Part;
  return {
    min: Math.min(...parts.map(({ min }) => min)),
    max: Math.max(...parts.map(({ max }) => max)),
    write(length, writing) {
      const fitting = parts.filter(({ min, max }) => min <= length && length <= max);
      return writing.faker.helpers.arrayElement(fitting.length > 0 ? fitting : parts).write(length, writing);
    },
  };
}

function repetition(part: Part, { min, max }: AST.Quantifier): Part {
  if (part.max === 0 || max === 0) return NOTHING;
  return {
    min: part.min * min,
    max: part.max * max,
    write(length, writing) {
      if (part.min === part.max) {
        // All rounds are equally long, so there is no length to share out.
        const rounds = Math.min(Math.max(min, Math.ceil(length / part.max)), max);
        let text = '';
        for (let round = 0; round < rounds; round++) text += part.write(part.max, writing);
        return text;
      }
      const fewest = Math.min(Math.max(min, Math.ceil(length / part.max), Math.sign(length)), max);
      const count = between(writing, fewest, Math.min(max, Math.floor(length / (part.min || 1))));
      return writeInTurn(Array<Part>(count).fill(part), length, writing);
    },
  };
}

function partOf(node: AST.Element, flags: string): Part {
  switch (node.type) {
    case 'Character':
      return { min: 1, max: 1, write: () => String.fromCodePoint(node.value) };
    case 'Quantifier':
      return repetition(partOf(node.element, flags), node);
    case 'Assertion':
      return NOTHING;
    case 'Backreference': {
      const groups = [node.resolved].flat();
      return {
        min: 0,
        max: Infinity,
        write: (_, { captured }) => groups.map((group) => captured.get(group)).join(''),
      };
    }
    case 'Group':
    case 'CapturingGroup': {
      const inner = choice(node.alternatives.map((branch) => branchOf(branch, flags)));
      const write: Part['write'] = (length, writing) => {
        const text = inner.write(length, writing);
        writing.captured.set(node, text);
        return text;
      };
      return { ...inner, write };
    }
    default:
      return oneOfClass(node.raw, flags);
  }
}

function branchOf({ elements }: AST.Alternative, flags: string): Part {
  return sequence(elements.map((element) => partOf(element, flags)));
}

function isAnchored({ elements }: AST.Alternative, kind: 'start' | 'end'): boolean {
  return elements.some((element) =>
    element.type === 'Group' || element.type === 'CapturingGroup'
      ? element.alternatives.some((branch) => isAnchored(branch, kind))
      : element.type === 'Assertion' && element.kind === kind,
  );
}

const FILLER: Part = {
  min: 0,
  max: Infinity,
  write: (length, { faker }) => faker.string.alpha({ length, casing: 'lower' }),
};

const compilePattern = memoize((pattern: RegExp): { bare: Part; padded: Part } => {
  const { alternatives } = parseRegExpLiteral(pattern).pattern;
  const bare = alternatives.map((branch) => branchOf(branch, pattern.flags));
  const padded = alternatives.map((branch, position) =>
    sequence([
      isAnchored(branch, 'start') ? NOTHING : FILLER,
      bare[position] as Part,
      isAnchored(branch, 'end') ? NOTHING : FILLER,
    ]),
  );
  return { bare: choice(bare), padded: choice(padded) };
});

/**
 * Text that is likely to match a pattern and to be from `min` to `max` code points long. Lookarounds and word
 * boundaries are left to chance, so the caller checks the text and asks again.
 */
export function textMatching(
  pattern: RegExp,
  faker: Faker,
  attempt: number,
  { min = 1, max = Infinity }: { min?: number; max?: number } = {},
): string {
  const parts = compilePattern(pattern);
  const part = parts.bare.max >= min && attempt % 2 === 0 ? parts.bare : parts.padded;
  const writing = { faker, isAdventurous: attempt % 8 >= 6, captured: new Map<AST.Node, string>() };
  const shortest = Math.max(min, part.min);
  // A lookahead may ask for a length that the rest of the pattern does not show.
  const longest = Math.min(max, part.max, shortest + SPARE_LENGTH + Math.floor(attempt / 4));
  const isOpen = part.max > shortest + SPARE_LENGTH && attempt < 4;
  return part.write(between(writing, Math.min(isOpen ? shortest + 3 : shortest, longest), longest), writing);
}
