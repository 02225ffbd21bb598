import { mixin, type Schema } from 'omnischema';
import { classOf } from './classes.js';
import type { CamoClass } from './contract.js';

export { connect, type Database } from './connection.js';
export type { CamoClass, CamoDocument } from './contract.js';

declare module 'omnischema' {
  interface Schema<Output, Input, Spec, Name> {
    /** The schema's document class, the same each time. Needs `plugin()` of `db-camo`. */
    getCamoClass<Self extends Schema<unknown>>(this: Self): CamoClass<Self['~output'], Self['~input']>;
  }
}

function getCamoClass(this: Schema): CamoClass {
  return classOf(this);
}

/** Adds `getCamoClass()` to every schema. */
export function plugin(): void {
  mixin({ onSchema: { func: getCamoClass } });
}
