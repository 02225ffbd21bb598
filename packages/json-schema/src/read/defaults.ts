import { DefinitionError, isPlainObject } from 'omnischema';
import { portablePattern } from '../patterns.js';
import type { JsonSchema } from '../json.js';

/** Keywords for every schema of a type that does not give them itself. */
export interface ImportDefaults {
  readonly strings?: JsonSchema | undefined;
  readonly numbers?: JsonSchema | undefined;
  readonly arrays?: JsonSchema | undefined;
  readonly objects?: JsonSchema | undefined;
}

/** The keywords to add, by the value of `type`. */
type Additions = ReadonlyMap<unknown, JsonSchema>;

const TYPES_BY_GROUP = new Map([
  ['strings', ['string']],
  ['numbers', ['number', 'integer']],
  ['arrays', ['array']],
  ['objects', ['object']],
]);

function refuse(option: string, fault: string): never {
  throw new DefinitionError(`JSON Schema: "defaults.${option}" ${fault}`);
}

function asJson(group: string, keywords: unknown): JsonSchema {
  if (!isPlainObject(keywords)) refuse(group, 'must be an object of keywords.');
  if (!(keywords.pattern instanceof RegExp)) return keywords;
  const { source, flags } = keywords.pattern;
  const pattern = /[imsv]/.test(flags) ? portablePattern(keywords.pattern) : source;
  return {
    ...keywords,
    pattern: pattern ?? refuse(`${group}.pattern`, 'has flags that no pattern can spell.'),
  };
}

/** A misspelt group is refused, as its checks would otherwise never run. */
export function readDefaults(defaults: ImportDefaults): Additions {
  const groups = Object.entries(defaults).filter(([, keywords]) => keywords !== undefined);
  return new Map(
    groups.flatMap(([group, keywords]) => {
      const types =
        TYPES_BY_GROUP.get(group) ??
        refuse(group, `is not one of: ${[...TYPES_BY_GROUP.keys()].join(', ')}.`);
      return types.map((type) => [type, asJson(group, keywords)] as const);
    }),
  );
}

export function amended(schema: JsonSchema, additions: Additions | undefined): JsonSchema {
  if (!additions) return schema;
  const added = [schema.type].flat().flatMap((type) => Object.entries(additions.get(type) ?? {}));
  return { ...Object.fromEntries(added), ...schema };
}
