// `omnischema/generate`: validators that are written ahead of time.
import { js } from './generate/code.js';
import { type FunctionsModule, ModuleWriter } from './generate/module.js';
import { refuseDefinition } from './issues/errors.js';
import { mergeOptions } from './runtime/options.js';
import { createValidator, RUNTIME_VERSION } from './runtime/validator.js';
import { Parser } from './schema/parser.js';
import { checkOptionNames } from './support/warnings.js';

export interface GenerateOptions {
  /** Builds in conversion, as if each schema were `with({ convert: true })`. */
  readonly convert?: boolean | undefined;
  /** Where the schemas' rules, defaults, calculations and other functions are imported from. */
  readonly functions?: FunctionsModule | undefined;
}

export type { FunctionsModule };

/**
 * The source of an ES module that exports a validator under each name. It needs no `eval`, and imports only what it
 * uses from `omnischema/runtime`.
 *
 * @example
 * await writeFile('validators.js', generateValidators({ Contact }));
 */
export function generateValidators(
  schemas: Readonly<Record<string, Parser>>,
  options: GenerateOptions = {},
): string {
  checkOptionNames('generateValidators', options, ['convert', 'functions']);
  const writer = new ModuleWriter(options.functions);
  for (const [name, schema] of Object.entries(schemas)) {
    if (!(schema instanceof Parser))
      refuseDefinition(name, 'generateValidators takes schemas by name, such as { Contact }.');
    const defaults = { ...mergeOptions(schema.options, { convert: options.convert }), jit: undefined };
    writer.place = name;
    writer.export(name, createValidator, [
      js`${RUNTIME_VERSION}`,
      writer.functionFor(schema.planFor(defaults, true)),
      writer.refer(defaults),
    ]);
  }
  return writer.toString();
}
