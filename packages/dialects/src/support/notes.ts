import type { Field } from 'omnischema';
import { codecOf, fieldsWithin, isFile } from 'omnischema/fields';

function ownNotes(field: Field): (string | false | undefined)[] {
  const [json, stored] = [codecOf(field, 'json'), codecOf(field, 'stored')];
  const currencyField = field.kind === 'scalar' && field.currencyField;
  return [
    field.trim === true && 'Trimmed.',
    field.lowercase === true && 'In lower case.',
    field.uppercase === true && 'In upper case.',
    typeof field.transform === 'function' && 'Transformed when parsed.',
    field.writeOnly === true && 'Never shown.',
    currencyField && `Its currency is the field ${currencyField}.`,
    json && `Written in JSON as ${json.type}.`,
    // A file's codec only keeps a web `File` out of the database, and changes no value.
    stored && !isFile(field) && `Stored as ${stored.type}.`,
  ];
}

/** What a field's type does not say about its values and items, as sentences for a comment. */
export function notesOn(field: Field): string {
  const notes = fieldsWithin(field, ({ kind }) => kind !== 'object').flatMap(ownNotes);
  return [...new Set(notes.filter(Boolean))].join(' ');
}
