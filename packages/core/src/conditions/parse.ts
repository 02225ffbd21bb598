import { isEmbedded, isReference } from '../fields/tree.js';
import type { ParseOptions } from '../runtime/options.js';
import { isPlainObject } from '../support/objects.js';
import {
  checkSubject,
  namesField,
  readBound,
  readFieldComparison,
  readMembership,
  readTextMatch,
  type Subject,
} from './leaves.js';
import { CONDITION_LIMITS } from './limits.js';
import type { Path } from './paths.js';
import { readTimeZone } from './periods.js';
import { type Place, refuseArgument } from './refusal.js';
import {
  checkReferences,
  hopAt,
  onOneValue,
  type RecordSet,
  type Route,
  routeOf,
  rowsAt,
  through,
} from './routes.js';
import { readId } from './stored-form.js';
import { allOf, anyOf, type ConditionTree, not } from './tree.js';

const OPERATORS = 'gt, gte, lt, lte, in, notIn, ne, contains, startsWith, some, every and none';
export const QUANTIFIERS = ['some', 'every', 'none'];

export interface ConditionOptions {
  /** What the paths of issues begin with. The default is `['where']`. */
  readonly place?: Place | undefined;
  /** Reads values as typed text, as they come in a query string. */
  readonly convert?: boolean | undefined;
  /** The zone in which a moment has its day, and a day its moments. The default is the schema's, or else UTC. */
  readonly timeZone?: string | undefined;
  /** Refuses a path to a Password or another secret. */
  readonly hidesSecrets?: boolean | undefined;
  /** Passes over an operator whose operand is `undefined`, if it stands beside another. */
  readonly skipsUndefined?: boolean | undefined;
}

/** How far in a part of a condition lies. */
interface Position {
  readonly place: Place;
  readonly depth: number;
  readonly references: number;
}

const at = (position: Position, key: string | number): Position => ({
  ...position,
  place: [...position.place, key],
});

function deeper(position: Position): Position {
  const { depth } = CONDITION_LIMITS;
  if (position.depth === depth)
    refuseArgument(position.place, 'limit', `Conditions nest at most ${depth} deep.`);
  return { ...position, depth: position.depth + 1 };
}

/** Conditions on the one record that a reference leads to share their step there. */
function conjunction<Target>(parts: readonly ConditionTree<Path, Target>[]): ConditionTree<Path, Target> {
  const membersOf = (tree: ConditionTree<Path, Target>): readonly ConditionTree<Path, Target>[] =>
    tree.operator === 'and' ? tree.conditions : [tree];
  const merged = new Map<unknown, ConditionTree<Path, Target>>();
  for (const part of parts.flatMap(membersOf)) {
    const key = part.operator === 'refersTo' && !part.path.isMany ? JSON.stringify(part.path.keys) : part;
    const earlier = merged.get(key);
    const isSameStep = earlier?.operator === 'refersTo' && part.operator === 'refersTo';
    merged.set(
      key,
      isSameStep ? { ...part, condition: conjunction([earlier.condition, part.condition]) } : part,
    );
  }
  return allOf([...merged.values()]);
}

class ConditionParser<Target> {
  readonly #settings: ConditionOptions;
  readonly #options: ParseOptions;
  readonly #root: Place;
  #conditions = 0;

  constructor(defaults: ParseOptions, settings: ConditionOptions, root: Place) {
    const timeZone = readTimeZone(settings.timeZone) ?? defaults.timeZone;
    this.#settings = settings;
    this.#options = { ...defaults, convert: settings.convert === true, timeZone };
    this.#root = root;
  }

  read(records: RecordSet<Target>, where: unknown, position: Position): ConditionTree<Path, Target> {
    if (!isPlainObject(where)) {
      const subject = position.depth === 0 ? `"${position.place.at(-1) ?? 'where'}"` : 'A condition';
      refuseArgument(position.place, 'type', `${subject} is an object of paths and values.`);
    }
    const entries = Object.entries(where);
    if (entries.length === 0) this.#count();
    return conjunction(entries.map(([name, given]) => this.#entry(records, name, given, at(position, name))));
  }

  readonly #count = (): void => {
    const { conditions } = CONDITION_LIMITS;
    if (++this.#conditions > conditions)
      refuseArgument(this.#root, 'limit', `A query has at most ${conditions} conditions.`);
  };

  #entry(
    records: RecordSet<Target>,
    name: string,
    given: unknown,
    position: Position,
  ): ConditionTree<Path, Target> {
    const { place } = position;
    if (name === '$not') return not(this.read(records, given, deeper(position)));
    if (name === '$and' || name === '$or') {
      if (!Array.isArray(given)) refuseArgument(place, 'type', `"${name}" takes a list of conditions.`);
      if (given.length === 0) this.#count();
      const parts = Array.from(given, (part, index) => this.read(records, part, at(deeper(position), index)));
      return name === '$and' ? conjunction(parts) : anyOf(parts);
    }
    const route = routeOf(records, name, place);
    checkReferences(position.references + route.hops.length, place);
    return this.#values(route, given, position);
  }

  /** A value to match, or operators. */
  #values(route: Route<Target>, given: unknown, position: Position): ConditionTree<Path, Target> {
    const { place } = position;
    const { hidesSecrets = false, skipsUndefined } = this.#settings;
    const subject = { ...route, options: this.#options, hidesSecrets, count: this.#count };
    const { field } = route.path;
    checkSubject(subject, place);
    const isRecordWithId = isReference(field) && readId(field.schema, given) !== undefined;
    if (!isPlainObject(given) || isRecordWithId || namesField(given)) {
      this.#count();
      return this.#equality(subject, given, place);
    }
    const operators = Object.entries(given).filter(([, operand]) => !skipsUndefined || operand !== undefined);
    if (operators.length === 0) refuseArgument(place, 'required', `Give a value, or one of ${OPERATORS}.`);
    return conjunction(
      operators.map(([operator, operand]) =>
        QUANTIFIERS.includes(operator)
          ? this.#quantified(route, operator, operand, deeper(at(position, operator)))
          : this.#operator(subject, operator, operand, [...place, operator]),
      ),
    );
  }

  #equality(subject: Subject<Target>, given: unknown, place: Place): ConditionTree<Path, Target> {
    return namesField(given)
      ? readFieldComparison(subject, 'eq', given.field, place)
      : readMembership(subject, [given], place);
  }

  #operator(
    subject: Subject<Target>,
    operator: string,
    given: unknown,
    place: Place,
  ): ConditionTree<Path, Target> {
    this.#count();
    if (given === undefined) refuseArgument(place, 'required', `"${operator}" is undefined. Give a value.`);
    switch (operator) {
      case 'ne':
        return not(this.#equality(subject, given, place));
      case 'in':
      case 'notIn': {
        if (!Array.isArray(given) && !this.#options.convert)
          refuseArgument(place, 'type', `"${operator}" takes a list of values.`);
        const membership = readMembership(subject, Array.isArray(given) ? given : [given], place);
        return operator === 'in' ? membership : not(membership);
      }
      case 'gt':
      case 'gte':
      case 'lt':
      case 'lte':
        return namesField(given)
          ? readFieldComparison(subject, operator, given.field, place)
          : readBound(subject, operator, given, place);
      case 'contains':
      case 'startsWith':
        return readTextMatch(subject, operator, given, place);
      default:
        return refuseArgument(place, 'unknown', `The operators are ${OPERATORS}.`);
    }
  }

  /** `every` is "none fails", and `none` is "not some". */
  #quantified(
    route: Route<Target>,
    quantifier: string,
    given: unknown,
    outer: Position,
  ): ConditionTree<Path, Target> {
    const { records, path, endsInForeignKey } = route;
    const { place } = outer;
    const wanted = (tree: ConditionTree<Path, Target>): ConditionTree<Path, Target> =>
      quantifier === 'every' ? not(tree) : tree;
    if (!endsInForeignKey && path.steps.at(-1)?.kind !== 'list')
      refuseArgument(place, 'type', `${path.field.label} is not a list, so it takes no "${quantifier}".`);

    const hop = isReference(path.field) ? hopAt(records, path.keys.join('.'), place) : undefined;
    if (isReference(path.field) && !hop)
      refuseArgument(place, 'unknown', `${records.schema.label} has no such stored field.`);
    const hops = hop ? [...route.hops, hop] : route.hops;
    const position = { ...outer, references: outer.references + hops.length };
    checkReferences(position.references, place);
    const found =
      hop || endsInForeignKey
        ? wanted(this.read(hop?.to ?? records, given, position))
        : onOneValue(path, (item) =>
            wanted(
              isEmbedded(item.field) || item.field.kind === 'map'
                ? this.read(rowsAt(records, path), given, position)
                : this.#values({ hops: [], records, path: item }, given, position),
            ),
          );
    return quantifier === 'some' ? through(hops, found) : not(through(hops, found));
  }
}

/** The tree of a condition on some records. It throws `ValidationError` for one that they do not allow. */
export function parseConditionOn<Target>(
  records: RecordSet<Target>,
  where: unknown,
  options: ConditionOptions = {},
): ConditionTree<Path, Target> {
  const { place = ['where'] } = options;
  const parser = new ConditionParser<Target>(records.schema.options, options, place);
  return parser.read(records, where, { place, depth: 0, references: 0 });
}
