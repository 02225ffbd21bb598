import { attempt, type Predicate, REFUSED, type Step } from '../runtime/run.js';
import { Call, type Cell, Deferred, Lookup, type Planned } from '../support/call.js';
import { cached, isPlainObject } from '../support/objects.js';

export type Method = 'is' | 'parse' | 'safeParse';

/** The back end that needs no `eval`: it makes the calls of a plan, each of which gives a closure. */
export class Interpreter {
  readonly #linked = new WeakMap<object, unknown>();

  /** The value that a plan stands for. Each call is made once. */
  link<Value>(planned: Planned<Value>): Value;
  link(planned: unknown): unknown {
    // Frozen data comes from a definition, and holds no calls.
    if (Object.isFrozen(planned) || typeof planned === 'function') return planned;
    const link = (inner: unknown): never => this.link(inner) as never;
    if (planned instanceof Call)
      return cached(this.#linked, planned, () => planned.callee(...planned.args.map(link)));
    if (planned instanceof Deferred)
      return cached(this.#linked, planned, () => this.createCell(planned as Deferred<Step>));
    if (planned instanceof Lookup) return { get: (name: string) => link(planned.get(name)) };
    if (Array.isArray(planned)) return planned.map(link);
    if (!isPlainObject(planned)) return planned;
    const linked = { ...planned };
    for (const key in linked) linked[key] = link(linked[key]);
    return linked;
  }

  /** Tells whether a plan accepts a value. */
  predicateOf(deferred: Deferred<Step>): Cell<Predicate> {
    const cell = this.link<Cell<Step>>(deferred);
    return { current: (value, run, depth) => attempt(cell.current, value, run, depth) !== REFUSED };
  }

  protected createCell(deferred: Deferred<Step>): Cell<Step> {
    const cell: Cell<Step> = {
      current: (value, run, depth) => (cell.current = this.link<Step>(deferred.plan))(value, run, depth),
    };
    return cell;
  }
}

export const interpreter = /* @__PURE__ */ new Interpreter();
