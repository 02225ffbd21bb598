import type { Field, Schema } from 'omnischema';
import { isFile, itemOf } from 'omnischema/fields';
import type { JsonSchema } from 'omnischema/json-schema';
import { familyOf, holdsFiles } from '../resources/families.js';
import { type Resource, schemaRef } from './components.js';
import { asJson, type Part } from './parts.js';

function filePart(field: Field): JsonSchema {
  const { maxSize, accept } = itemOf(field).validation;
  const types = accept ? ` Its content is ${accept.join(', ')}.` : '';
  const file = { type: 'string', format: 'binary', description: `At most ${maxSize} bytes.${types}` };
  return { title: field.label, ...(field.kind === 'list' ? { type: 'array', items: file } : file) };
}

/** A part for each of the record's own file fields. Those deeper down have names that no list could hold. */
function multipart(view: Schema, component: string): Part {
  const files = familyOf(view).flatMap(({ fields }) => fields.filter((field) => isFile(itemOf(field))));
  const data = {
    type: 'object',
    additionalProperties: true,
    description: `The JSON of ${component}, without the files that other parts bring.`,
  };
  return {
    schema: {
      type: 'object',
      description:
        'A part is named by its dotted path, such as `lines.0.photo`, and holds a file or a value as text.',
      properties: { $data: data, ...Object.fromEntries(files.map((field) => [field.name, filePart(field)])) },
    },
    encoding: { $data: { contentType: 'application/json' } },
  };
}

export function requestBody({ schema, reader, create, patch }: Resource, view: 'create' | 'update'): Part {
  const component = view === 'create' ? create : patch;
  const input = reader.view(schema, view);
  return {
    required: true,
    content: {
      ...(view === 'update' && { 'application/merge-patch+json': { schema: schemaRef(component) } }),
      ...asJson(schemaRef(component)),
      ...(holdsFiles(input) && { 'multipart/form-data': multipart(input, component) }),
    },
  };
}
