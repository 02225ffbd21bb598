import { isPlainObject, type Parser } from 'omnischema';
import { createNode } from './build.js';
import type { FormNode, FormOptions } from './nodes.js';

/** Database documents keep their data behind accessors, and offer a plain copy. */
export function plainRecord(record: unknown): unknown {
  if (isPlainObject(record) || record instanceof Date) return record;
  const document = record as { toObject?(options: object): unknown; toJSON?(): unknown } | null | undefined;
  return document?.toObject?.({ flattenMaps: true }) ?? document?.toJSON?.() ?? record;
}

/**
 * The root of a form's model: a tree with a node for each control, group, list and union.
 *
 * @example
 * const form = createForm(Contact, { record });
 * setText(findNode(form, ['lastName']) as InputNode, 'Byron');
 * parseForm(form).data; // the record, with only its last name changed
 */
export function createForm(schema: Parser, options: FormOptions = {}): FormNode {
  const { record, readOnly, idPrefix, namePrefix } = options;
  const {
    locale = schema.options.locale,
    timeZone = schema.options.timeZone,
    translate = schema.options.translate,
  } = options;
  const form = {
    schema,
    record,
    locale,
    timeZone,
    translate,
    readOnly,
    idPrefix,
    namePrefix,
    cache: {},
    storedPasswords: [],
    currencyFields: new Set<string>(),
    size: 0,
  };
  return createNode(
    form,
    undefined,
    schema.root,
    undefined,
    record === null && !schema.is(null, { jit: false }) ? undefined : plainRecord(record),
  );
}
