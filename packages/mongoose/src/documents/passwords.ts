import { type DataRecord, getOwn } from 'omnischema';
import { createValueMapper, isSecret } from 'omnischema/fields';
import { mongoose } from '../peer.js';
import { itemsOf, slotsOf } from './plain.js';
import { isDocument, type OwnDocument } from './source.js';

const secrets = createValueMapper(isSecret);

/** The `isModified` of a row also answers yes when another row was added to its list. */
function isChanged(document: OwnDocument, key: string): boolean {
  return document.isNew || mongoose.Document.prototype.isModified.call(document, key);
}

/**
 * The secrets that a document has from the database, where a hook may have put a hash of any format.
 *
 * @param record The document as the core takes it.
 */
export function storedPasswordsOf(document: OwnDocument, record: DataRecord): string[] {
  const found: string[] = [];
  const collect = (value: unknown): unknown => {
    if (typeof value === 'string') found.push(value);
    return value;
  };

  function visit(owner: OwnDocument, values: DataRecord): void {
    for (const { field, key } of slotsOf(owner)) {
      const held = getOwn(owner._doc, key);
      const value = getOwn(values, field.name);
      if (!isChanged(owner, key)) secrets.map(field, value, collect);
      else if (value && owner.$__schema.paths[key]?.schema) {
        for (const [index, row] of (Array.isArray(held) ? itemsOf(held) : [held]).entries())
          if (isDocument(row)) visit(row, ([value].flat()[index] ?? {}) as DataRecord);
      }
    }
  }

  visit(document, record);
  return found;
}
