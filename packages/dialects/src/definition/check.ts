import { type Issue, type IssueCode, isPlainObject, type PathKey } from 'omnischema';
import { MAX_DEPTH, TOO_DEEP } from '../support/limits.js';
import { isSimpleType, SIMPLE_TYPES } from './definition.js';

const KEYS = ['type', 'subtype', 'required'];
const ALL_TYPES = [...SIMPLE_TYPES, 'object', 'array', 'enum'];

class DefinitionCheck {
  readonly issues: Issue[] = [];
  /** The greatest depth at which each definition has been checked, so that a shared one is not walked again. */
  readonly #checkedAt = new Map<object, number>();
  #hasEnded = false;

  definition(given: unknown, path: PathKey[], depth: number): void {
    if (!isPlainObject(given))
      return this.#report(path, 'type', 'must be an object of property definitions.');
    if (this.#hasEnded || (this.#checkedAt.get(given) ?? -1) >= depth) return;
    if (depth >= MAX_DEPTH) {
      this.#hasEnded = true;
      return this.#report(path, 'limit', TOO_DEEP);
    }
    this.#checkedAt.set(given, depth);
    for (const [name, types] of Object.entries(given)) {
      if (!Array.isArray(types)) this.#type(types, [...path, name], depth);
      else if (types.length === 0) this.#report([...path, name], 'min', 'must list at least one type.');
      else for (const [index, type] of types.entries()) this.#type(type, [...path, name, index], depth);
    }
  }

  #type(given: unknown, path: PathKey[], depth: number): void {
    if (!isPlainObject(given)) return this.#report(path, 'type', 'must be { type, subtype?, required? }.');
    for (const key of Object.keys(given)) {
      if (!KEYS.includes(key)) this.#report([...path, key], 'unknown', `is not one of: ${KEYS.join(', ')}.`);
    }
    const { type, subtype, required } = given;
    if (required !== undefined && typeof required !== 'boolean') {
      this.#report([...path, 'required'], 'type', 'must be true or false.');
    }
    if (typeof type === 'string' && ALL_TYPES.includes(type)) {
      return this.#subtype(type, subtype, [...path, 'subtype'], depth);
    }
    const fault = `must be one of: ${ALL_TYPES.join(', ')}${typeof type === 'string' ? `; not "${type}"` : ''}.`;
    this.#report([...path, 'type'], type === undefined ? 'required' : 'enum', fault);
  }

  #subtype(type: string, subtype: unknown, path: PathKey[], depth: number): void {
    if (isSimpleType(type)) {
      if (subtype !== undefined) this.#report(path, 'unknown', `does not apply to the type "${type}".`);
    } else if (subtype === undefined) {
      this.#report(path, 'required', `is required for the type "${type}".`);
    } else if (type === 'enum') {
      this.#options(subtype, path);
    } else if (type === 'object' || isPlainObject(subtype)) {
      this.definition(subtype, path, depth + 1);
    } else if (!isSimpleType(subtype)) {
      const fault = `must be a definition or one of: ${SIMPLE_TYPES.join(', ')}; never another array.`;
      this.#report(path, 'enum', fault);
    }
  }

  #options(options: unknown, path: PathKey[]): void {
    if (!Array.isArray(options) || options.length === 0) {
      return this.#report(path, 'type', 'must be a list of at least one string or number.');
    }
    for (const [index, option] of options.entries()) {
      if (typeof option !== 'string' && !Number.isFinite(option)) {
        this.#report([...path, index], 'type', 'must be a string or a number.');
      }
    }
  }

  #report(path: PathKey[], code: IssueCode, fault: string): void {
    const label = path.length > 0 ? path.join('.') : 'The definition';
    this.issues.push({ path, code, message: `${label} ${fault}`, params: { label } });
  }
}

/**
 * All that is wrong with an object definition. Each issue's path leads into the definition.
 *
 * @example
 * checkObjectDefinition({ tags: { type: 'array' } })[0].path; // ['tags', 'subtype']
 */
export function checkObjectDefinition(definition: unknown): Issue[] {
  const check = new DefinitionCheck();
  check.definition(definition, [], 0);
  return check.issues;
}
