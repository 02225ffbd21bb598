import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import dayjs from 'dayjs';
import { createRegistry, ValidationError } from 'omnischema';
import { translate } from 'omnischema/locales/de';
import { Field, useSchemaForm } from 'omnischema/react';
import { useState } from 'react';
import { useForm } from 'react-hook-form';

const { compile } = createRegistry();
export const Person = compile(
  { name: { type: 'FullName', required: true }, age: 'Integer', born: 'Date' },
  'Person',
);
const Line = compile({
  sku: 'String',
  quantity: 'Integer',
  price: 'Currency',
  note: 'String',
  amount: { type: 'Currency', calculate: ({ quantity = 0, price = 0 }) => quantity * price },
});
const Order = compile({
  buyer: Person,
  lines: [Line],
  total: { type: 'Currency', calculate: ({ lines }) => lines.reduce((sum, { amount }) => sum + amount, 0) },
});
const Folder = compile(
  { name: 'String', parent: { schema: 'Folder', db: { persistence: 'embed' } } },
  'Folder',
);
const Measure = compile({ width: 'Number', height: 'Number', depth: 'Number', day: 'Date' });
const lines = (length) => Array.from({ length }, (_, index) => ({ sku: `S${index}`, quantity: 1, price: 2 }));

/** Calls that a test answers when it likes: `calls[0].resolve(…)`. */
const askTest = (...given) =>
  new Promise((resolve, reject) => globalThis.calls.push({ given, resolve, reject }));
Object.assign(globalThis, { ValidationError, dayjs });

function Counted({ name, label, text, attributes, onChange }) {
  globalThis.drawn.add(name);
  return (
    <input
      {...attributes}
      aria-label={label}
      value={text}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

function Stepper({ label, value = 0, setValue }) {
  const [presses, setPresses] = useState(0);
  const press = () => {
    setPresses(presses + 1);
    setValue(value + 1);
  };
  return <button type="button" onClick={press}>{`${label} ${value}, pressed ${presses}`}</button>;
}

const Account = compile({
  name: { type: 'String', default: 'Guest' },
  email: 'Email',
  age: { type: 'Integer', validation: { min: 13 } },
  password: 'Password',
  news: 'Boolean',
  pin: 'Password',
  stars: 'Number',
});

/** Components as they are usually written, around `value` and `onChange`. */
const USUAL = {
  String: ({ name, value, onChange }) => <input name={name} value={value} onChange={onChange} />,
  Integer: ({ name, value, onChange }) => (
    <input name={name} value={value ?? ''} onChange={({ target }) => onChange(target.value)} />
  ),
  Boolean: ({ name, value, onChange }) => (
    <input type="checkbox" name={name} checked={!!value} onChange={onChange} />
  ),
  pin: ({ name, value, setValue }) => (
    <input name={name} value={value ?? ''} onChange={({ target }) => setValue(target.value)} />
  ),
  stars: ({ onChange }) => (
    <button type="button" onClick={() => onChange(5)}>
      Five
    </button>
  ),
};

function DirtyMark() {
  return <output id="dirty">{String(useSchemaForm().isDirty)}</output>;
}

/** Saves to the test, which answers with a refusal or with `{ stored }`, the new record. */
export function SlowEditor({ SchemaForm, schema, choices, record: first, ...options }) {
  const [record, setRecord] = useState(first);
  const form = useSchemaForm(schema, { ...options, record });
  globalThis.form = form;
  async function onSubmit(edited) {
    const answer = await askTest(edited);
    return answer?.stored ? setRecord(answer.stored) : answer;
  }
  return (
    <>
      <SchemaForm form={form} choices={choices} onSubmit={onSubmit} />
      <output>{`${form.isSubmitting ? 'saving' : 'idle'}, ${form.isDirty ? 'dirty' : 'clean'}`}</output>
    </>
  );
}

const Applicant = compile({ email: 'Email', name: 'String' });
const SteppedApplicant = compile({
  email: { type: 'Email', ui: { step: 'Address' } },
  name: { type: 'String', ui: { step: 'Name' } },
});

export const scenes = {
  Applying: ({ SchemaForm, save }) => (
    <SchemaForm
      schema={Applicant}
      asyncRules={{ email: askTest }}
      onSubmit={save}
      onError={(reported) => Object.assign(globalThis, { reported })}
    />
  ),
  ApplyingInSteps: ({ StepForm }) => (
    <StepForm schema={SteppedApplicant} asyncRules={{ email: askTest }} onSubmit={askTest} />
  ),
  EditingInSteps({ StepForm }) {
    const [record, setRecord] = useState({ id: 'a', name: 'Ada' });
    const save = (data) => setRecord({ ...data, name: data.name.toUpperCase() });
    return <StepForm schema={SteppedApplicant} record={record} onSubmit={save} />;
  },
  Server({ SchemaForm }) {
    const form = useSchemaForm(Person, { record: { name: 'Ada' } });
    globalThis.form = form;
    return (
      <>
        <SchemaForm
          form={form}
          onSubmit={askTest}
          onError={(error) => (globalThis.reported = error.message)}
        />
        <output>{String(form.isSubmitting)}</output>
      </>
    );
  },
  Layout({ SchemaForm, save }) {
    const form = useSchemaForm(Order, { record: { buyer: 'p1', lines: lines(2) } });
    return (
      <SchemaForm form={form} onSubmit={save}>
        <output id="total">{form.watch('total')}</output>
        <DirtyMark />
        <Field name="lines">
          {(row) => (
            <>
              <Field name={`${row}.price`} />
              <Field name={`${row}.quantity`} />
            </>
          )}
        </Field>
        <button type="button" onClick={() => form.setValue('lines.1.quantity', 10)}>
          Ten
        </button>
        <button type="button" onClick={() => form.setValue('lines', lines(3))}>
          Three rows
        </button>
        <button type="reset">Start again</button>
        <button type="button" onClick={form.reset}>
          Reset
        </button>
      </SchemaForm>
    );
  },
  Long({ SchemaForm }) {
    const form = useSchemaForm(Order, { record: { lines: lines(200) } });
    return (
      <>
        <SchemaForm form={form} components={{ String: Counted, Number: Counted }} />
        <output>{form.watch('total')}</output>
      </>
    );
  },
  Replaced: ({ SchemaForm, save }) => (
    <SchemaForm
      schema={Order}
      record={{ lines: lines(3) }}
      components={{ Number: Counted, 'lines.quantity': Stepper }}
      onSubmit={save}
    />
  ),
  Usual({ SchemaForm, save }) {
    const form = useSchemaForm(Account, { record: { name: 'A', password: 'stored hash' }, onSubmit: save });
    return <SchemaForm form={form} components={USUAL} />;
  },
  Search: ({ SchemaForm, save }) => (
    <SchemaForm
      schema={Order.pick(['buyer'])}
      record={{ buyer: 7 }}
      choices={{ buyer: askTest }}
      onSubmit={save}
    />
  ),
  Props({ SchemaForm, save }) {
    const [props, setProps] = useState({ record: { id: 'a', name: 'Ada' } });
    globalThis.setProps = setProps;
    return (
      <SchemaForm
        schema={Person.omit(['born'])}
        record={{ ...props.record }}
        translate={props.isGerman ? translate : undefined}
        onSubmit={save}
      />
    );
  },
  Languages({ SchemaForm, save }) {
    const [locale, setLocale] = useState();
    globalThis.setLocale = setLocale;
    return <SchemaForm schema={Measure} record={{ width: 2.5 }} locale={locale} onSubmit={save} />;
  },
  Recursive: ({ SchemaForm }) => <SchemaForm schema={Folder.with({ locale: 'de' })} />,
  Twins: ({ SchemaForm, save }) => (
    <>
      <SchemaForm schema={Order} record={{ lines: lines(1) }} />
      <SchemaForm schema={Person} record={{ name: 'Ada' }} onSubmit={save} />
    </>
  ),
  HookForm({ save }) {
    const { register, handleSubmit, formState } = useForm({
      resolver: standardSchemaResolver(Person.with({ convert: true, jit: false })),
    });
    return (
      <form onSubmit={handleSubmit(save)}>
        {['name', 'age', 'born'].map((name) => (
          <input key={name} {...register(name)} />
        ))}
        <output>{formState.errors.name?.message}</output>
        <button type="submit">Save</button>
      </form>
    );
  },
};
