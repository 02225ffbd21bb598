import { isPlainObject } from 'omnischema';
import { cached } from 'omnischema/fields';

const MOST_IDS = 100;

/** What a sample shows of the values at one place. */
export class Shape {
  /** `string`, `number`, `boolean`, `date`, `list`, `object`, or the name of a class of BSON's. */
  readonly types = new Set<string>();
  /** How many values there were, `null` aside. */
  count = 0;
  hasNull = false;
  hasLineBreaks = false;
  hasFractions = false;
  /** Some of the ObjectIds, by their text. */
  readonly ids = new Map<string, unknown>();
  readonly members = new Map<string, Shape>();
  item: Shape | undefined;

  add(value: unknown): this {
    if (value === null || value === undefined) {
      this.hasNull = true;
      return this;
    }
    const type = typeOf(value);
    this.count++;
    this.types.add(type);
    if (typeof value === 'string') this.hasLineBreaks ||= /[\n\r]/.test(value);
    else if (typeof value === 'number') this.hasFractions ||= !Number.isSafeInteger(value);
    else if (Array.isArray(value)) for (const item of value) (this.item ??= new Shape()).add(item);
    else if (isPlainObject(value))
      for (const [key, member] of Object.entries(value))
        cached(this.members, key, () => new Shape()).add(member);
    else if (type === 'ObjectId' && this.ids.size < MOST_IDS) this.ids.set((value as Date).toString(), value);
    return this;
  }

  merge(other: Shape): this {
    for (const type of other.types) this.types.add(type);
    this.count += other.count;
    this.hasNull ||= other.hasNull;
    this.hasLineBreaks ||= other.hasLineBreaks;
    for (const [text, id] of other.ids) if (this.ids.size < MOST_IDS) this.ids.set(text, id);
    for (const [key, member] of other.members) cached(this.members, key, () => new Shape()).merge(member);
    if (other.item) (this.item ??= new Shape()).merge(other.item);
    return this;
  }

  holdsOnly(...types: string[]): boolean {
    return this.count > 0 && [...this.types].every((type) => types.includes(type));
  }

  /** All of it would survive an edit as JSON. */
  get isJson(): boolean {
    const inner = [...this.members.values(), ...(this.item ? [this.item] : [])];
    const isOwnJson = this.count === 0 || this.holdsOnly('string', 'number', 'boolean', 'list', 'object');
    return isOwnJson && inner.every(({ isJson }) => isJson);
  }
}

function typeOf(value: unknown): string {
  if (typeof value !== 'object') return typeof value;
  if (Array.isArray(value)) return 'list';
  if (value instanceof Date) return 'date';
  return isPlainObject(value) ? 'object' : ((value as { _bsontype?: string })._bsontype ?? 'RegExp');
}
