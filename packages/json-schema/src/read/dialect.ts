import { isPlainObject } from 'omnischema';

/** Drafts by number or year, so that a later one is greater. */
export type Draft = 4 | 6 | 7 | 2019 | 2020;

export interface Dialect {
  readonly draft: Draft;
  /** False if no `$schema` names it. The habits of draft 4 and OpenAPI 3.0 are then understood too. */
  readonly isDeclared: boolean;
  /** The vocabularies that a custom meta-schema leaves out. */
  readonly lacks: readonly Vocabulary[];
}

const OPTIONAL_VOCABULARIES = ['applicator', 'validation'] as const;
export type Vocabulary = (typeof OPTIONAL_VOCABULARIES)[number];

export const UNDECLARED: Dialect = { draft: 7, isDeclared: false, lacks: [] };

const STANDARD_URI =
  /^https?:\/\/json-schema\.org\/(?:draft(?:-0([467])|\/(2019)-09|\/(2020)-12)\/)?(?:hyper-)?schema#?$/;

/** The dialect that `$schema` names, itself or through custom meta-schemas; `undefined` if it is unknown. */
export function findDialect(
  uri: string,
  findDocument: (uri: string) => unknown,
  visited: readonly string[] = [],
): Dialect | undefined {
  const standard = STANDARD_URI.exec(uri);
  if (standard) {
    const draft = standard[1] ?? standard[2] ?? standard[3];
    return draft === undefined ? UNDECLARED : { draft: Number(draft) as Draft, isDeclared: true, lacks: [] };
  }
  const meta = findDocument(uri);
  if (!isPlainObject(meta)) return undefined;
  const { $schema, $vocabulary } = meta;
  const hasBase = typeof $schema === 'string' && !visited.includes($schema);
  const base = hasBase ? findDialect($schema, findDocument, [...visited, $schema]) : UNDECLARED;
  if (!base || !isPlainObject($vocabulary)) return base;
  const listed = Object.keys($vocabulary);
  const lacks = OPTIONAL_VOCABULARIES.filter((name) => !listed.some((id) => id.endsWith(`/vocab/${name}`)));
  return { ...base, lacks };
}
