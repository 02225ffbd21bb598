import { Interpreter, interpreter, type Method } from '../interpret/interpreter.js';
import type { RunPool } from '../runtime/pool.js';
import type { Predicate, Step } from '../runtime/run.js';
import type { Parser } from '../schema/parser.js';
import type { Cell, Deferred } from '../support/call.js';
import { cached } from '../support/objects.js';
import { Code, js } from './code.js';
import { emitFunction } from './emit.js';
import { emitMethod } from './methods.js';
import type { Purpose, Scope } from './site.js';

/** By then, interpreting has cost about as much as generating will. A page's policy also reports each attempt. */
const USES_BEFORE_GENERATING = 1000;
const USES_BEFORE_SPECIALISING = 2000;

let isForbidden = false;

/** The back end that interprets a plan at first, and generates a function for it once it is in heavy use. */
class JustInTime extends Interpreter {
  readonly #interpretedUses: number;
  readonly #predicates = new WeakMap<Deferred<Step>, Cell<Predicate>>();

  constructor(interpretedUses: number) {
    super();
    this.#interpretedUses = interpretedUses;
  }

  override predicateOf(deferred: Deferred<Step>): Cell<Predicate> {
    return cached(this.#predicates, deferred, () =>
      this.#warmUp(deferred, 'accepts', () => super.predicateOf(deferred).current),
    );
  }

  /** A parser's method as a function for that one plan, if one can be written. It leaves options to `general`. */
  specialise<General>(method: Method, deferred: Deferred<Step>, pool: RunPool, general: General): General {
    const specialised = this.#generate((scope) =>
      emitMethod(method, deferred, pool, scope.refer(general), scope),
    );
    return (specialised as General | undefined) ?? general;
  }

  protected override createCell(deferred: Deferred<Step>): Cell<Step> {
    return this.#warmUp(deferred, 'parses', () => this.link<Step>(deferred.plan));
  }

  #warmUp<Parse extends Step>(
    deferred: Deferred<Step>,
    purpose: Purpose,
    interpret: () => Parse,
  ): Cell<Parse> {
    let uses = 0;
    let interpreted: Parse | undefined;
    const counting: Step = (value, run, depth) => {
      if (uses++ < this.#interpretedUses) return (interpreted ??= interpret())(value, run, depth);
      const generated = this.#generate((scope) => emitFunction(js`generated`, deferred, purpose, scope));
      cell.current = (generated as Parse | undefined) ?? interpret();
      return cell.current(value, run, depth);
    };
    const cell = { current: counting as Parse };
    return cell;
  }

  /** Gives `undefined` where code generation is forbidden. The code gets all that it uses as data, never as source. */
  #generate(write: (scope: Scope) => Code): unknown {
    if (isForbidden) return undefined;
    const bound = new Map<unknown, Code>();
    const bind = (value: unknown): Code => cached(bound, value, () => new Code(`$${bound.size}`));
    const scope: Scope = {
      refer: (planned) => bind(this.link(planned)),
      functionFor: (other, wanted) =>
        js`${bind(wanted === 'parses' ? this.link(other) : this.predicateOf(other))}.current`,
    };
    const { source } = write(scope);
    // Parameters are faster than constants, which are checked for being initialised at each use.
    const parameters = Array.from(bound.values(), (name) => name.source);
    try {
      // The brackets make the engine compile the function at once, rather than read it twice.
      // oxlint-disable-next-line typescript/no-implied-eval
      return new Function(parameters.join(), `'use strict';\nreturn (${source});`)(...bound.keys());
    } catch (error) {
      if (error instanceof SyntaxError) throw error;
      isForbidden = true;
      return undefined;
    }
  }
}

const [atOnce, inHeavyUse] = [new JustInTime(0), new JustInTime(USES_BEFORE_GENERATING)];

/** The back end for the option `jit`. */
export const backEndFor = (jit: boolean | undefined): Interpreter =>
  jit === false ? interpreter : jit === true ? atOnce : inHeavyUse;

/** Replaces the methods of a parser in heavy use. All schemas share their code, so the engine cannot fit it to one. */
export class Specialiser {
  readonly #parser: Parser;
  readonly #general: Record<Method, unknown>;
  #uses = 0;

  constructor(parser: Parser) {
    this.#parser = parser;
    this.#general = { is: parser.is, parse: parser.parse, safeParse: parser.safeParse };
  }

  noteUse(method: Method, pool: RunPool): void {
    if (++this.#uses % USES_BEFORE_SPECIALISING === 0 || pool.quiet.options.jit) this.#replace(method, pool);
  }

  /** A program's own wrapper of a method stays. */
  #replace(method: Method, pool: RunPool): void {
    const parser = this.#parser;
    const backEnd = backEndFor(parser.options.jit);
    if (!(backEnd instanceof JustInTime) || parser[method] !== this.#general[method]) return;
    const plan = parser.planFor(parser.options, method !== 'is');
    Reflect.set(parser, method, backEnd.specialise(method, plan, pool, parser[method]));
  }
}

export const specialiserOf = (parser: Parser): Specialiser | undefined => new Specialiser(parser);
