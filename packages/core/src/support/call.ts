/** A call that is yet to be made. A back end may make it, write it out as source, or write faster code in its place. */
export class Call<out Result = unknown> {
  declare readonly callee: (...args: never[]) => Result;
  declare readonly args: readonly unknown[];

  constructor(callee: (...args: never[]) => Result, args: readonly unknown[]) {
    this.callee = callee;
    this.args = args;
  }
}

/** Holds a function that may be replaced: by the real one when that is first needed, and later by a faster one. */
export interface Cell<Value> {
  current: Value;
}

/** Stands for a cell. Its plan is made on first use, because a nested schema may not exist before, or be a cycle. */
export class Deferred<out Value = unknown> {
  /** What it parses, for naming generated functions. */
  declare readonly name: string;
  readonly #create: () => Planned<Value>;
  #plan: Planned<Value> | undefined;

  constructor(name: string, create: () => Planned<Value>) {
    this.name = name;
    this.#create = create;
  }

  get plan(): Planned<Value> {
    return (this.#plan ??= this.#create());
  }
}

export interface Table<Value> {
  get(name: string): Value | undefined;
}

/** Stands for a table whose entries may be added later, as subtypes are. */
export class Lookup<out Value = unknown> {
  declare readonly get: (name: string) => Planned<Value> | undefined;
  declare readonly names: () => readonly string[];

  constructor(get: Lookup<Value>['get'], names: Lookup<Value>['names']) {
    this.get = get;
    this.names = names;
  }
}

/** A value in which calls stand for functions, at any depth of lists and plain objects. */
export type Planned<Value> = Value extends (...args: never[]) => unknown
  ? Value | Call<Value>
  : Value extends Cell<infer Held>
    ? Deferred<Held>
    : Value extends Table<infer Entry>
      ? Lookup<Entry>
      : Value extends RegExp | Date | { toIssue: unknown }
        ? Value
        : Value extends object
          ? { readonly [Key in keyof Value]: Planned<Value[Key]> }
          : Value;

export type PlannedArgs<Args extends unknown[]> = { [Index in keyof Args]: Planned<Args[Index]> };

/** `callee` must be exported from `omnischema/runtime`, so that a module written ahead of time can import it. */
export function call<Args extends unknown[], Result>(
  callee: (...args: Args) => Result,
  ...args: NoInfer<PlannedArgs<Args>>
): Call<Result> {
  return new Call(callee as never, args);
}

/** The arguments of a planned call of `callee`, or `undefined` for anything else. */
export function argsOf<Args extends unknown[]>(
  planned: unknown,
  callee: (...args: Args) => unknown,
): PlannedArgs<Args> | undefined {
  return planned instanceof Call && planned.callee === (callee as unknown)
    ? (planned.args as never)
    : undefined;
}
