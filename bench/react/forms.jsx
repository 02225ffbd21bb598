// One form of 200 rows of 5 fields, three times over. Each row has the same labels, inputs and three buttons.
import { zodResolver } from '@hookform/resolvers/zod';
import JsonSchemaForm from '@rjsf/core';
import validator from '@rjsf/validator-ajv8';
import { compile } from 'omnischema';
import { SchemaForm } from 'omnischema/react';
import { Controller, useFieldArray, useForm } from 'react-hook-form';
import { z } from 'zod';

const TYPES = { sku: 'string', title: 'string', note: 'string', quantity: 'integer', price: 'number' };
const NAMES = Object.keys(TYPES);
const shape = (describe) => Object.fromEntries(NAMES.map((name) => [name, describe[TYPES[name]]]));
const record = {
  lines: Array.from({ length: 200 }, (_, index) => ({
    sku: `S${index}`,
    title: 'Widget',
    note: 'Blue',
    quantity: 2,
    price: 9.5,
  })),
};

const Order = compile({
  lines: [compile(shape({ string: 'String', integer: 'Integer', number: 'Number' }))],
});

const resolver = zodResolver(
  z.object({
    lines: z.array(
      z.object(shape({ string: z.string(), integer: z.coerce.number().int(), number: z.coerce.number() })),
    ),
  }),
);

const properties = shape({
  string: { type: 'string' },
  integer: { type: 'integer' },
  number: { type: 'number' },
});
const jsonSchema = {
  type: 'object',
  properties: { lines: { type: 'array', items: { type: 'object', properties } } },
};

function HookForm({ isControlled }) {
  const { control, register } = useForm({ resolver, defaultValues: record, mode: 'onBlur' });
  const { fields, move, remove } = useFieldArray({ control, name: 'lines' });
  const input = (name, type) =>
    isControlled ? (
      <Controller name={name} control={control} render={({ field }) => <input type={type} {...field} />} />
    ) : (
      <input type={type} {...register(name)} />
    );
  return (
    <form>
      {fields.map(({ id }, index) => (
        <fieldset key={id}>
          <legend>Lines {index + 1}</legend>
          {NAMES.map((name) => (
            <label key={name}>
              {name} {input(`lines.${index}.${name}`, TYPES[name] === 'string' ? 'text' : 'number')}
            </label>
          ))}
          <button type="button" onClick={() => move(index, index - 1)}>
            ↑
          </button>
          <button type="button" onClick={() => move(index, index + 1)}>
            ↓
          </button>
          <button type="button" onClick={() => remove(index)}>
            Remove
          </button>
        </fieldset>
      ))}
    </form>
  );
}

export const forms = {
  omnischema: <SchemaForm schema={Order} record={record} />,
  registered: <HookForm />,
  controlled: <HookForm isControlled />,
  jsonSchema: <JsonSchemaForm schema={jsonSchema} validator={validator} formData={record} />,
};
