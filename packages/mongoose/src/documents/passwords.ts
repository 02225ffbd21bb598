import { type DataRecord, getOwn } from 'omnischema';
import { mongoose } from '../peer.js';
import { isPassword } from '../values/fields.js';
import { createMapping } from '../values/mapping.js';
import { itemsOf, kindOf, slotsOf } from './plain.js';
import { isDocument, type OwnDocument } from './source.js';

/** The `isModified` of a row also answers yes when another row was added to its list. */
function isChanged(document: OwnDocument, key: string): boolean {
  return document.isNew || mongoose.Document.prototype.isModified.call(document, key);
}

/**
 * The passwords that a document has from the database, where a hook may have put a hash of any format.
 *
 * @param record The document as the core takes it.
 */
export function storedPasswordsOf(document: OwnDocument, record: DataRecord): string[] {
  const found: string[] = [];
  const collect = (value: unknown): unknown => typeof value === 'string' && found.push(value);
  const passwords = createMapping((field) => (isPassword(field) ? collect : undefined));

  function visit(owner: OwnDocument, values: DataRecord): void {
    for (const { field, key } of slotsOf(kindOf(owner), owner.$isSubdocument === true)) {
      const held = getOwn(owner._doc, key);
      const value = getOwn(values, field.name);
      if (!isChanged(owner, key)) passwords.ofField(field)?.(value);
      else if (value && owner.$__schema.paths[key]?.schema) {
        for (const [index, row] of (Array.isArray(held) ? itemsOf(held) : [held]).entries())
          if (isDocument(row)) visit(row, ([value].flat()[index] ?? {}) as DataRecord);
      }
    }
  }

  visit(document, record);
  return found;
}
