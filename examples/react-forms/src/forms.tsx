import { type SchemaForm as PlainForm, useSchemaForm } from 'omnischema/react';
import { useState } from 'react';
import { Invoice, SignUp } from './schemas';
import { register, searchCustomers, storedInvoice } from './server';

/** The plain form and the Material UI one take the same props. */
interface Props {
  SchemaForm: typeof PlainForm;
}

const choices = { customer: searchCustomers };

export function InvoiceForm({ SchemaForm }: Props) {
  const [invoice, setInvoice] = useState(storedInvoice);
  const form = useSchemaForm(Invoice, { record: invoice });
  return (
    <>
      <SchemaForm form={form} choices={choices} onSubmit={setInvoice} submitLabel="Save invoice" />
      <p role="status">{form.isDirty ? 'There are unsaved changes.' : 'Everything is saved.'}</p>
      <details>
        <summary>The saved record</summary>
        <pre>{JSON.stringify(Invoice.toJSONValue(invoice), null, 2)}</pre>
      </details>
    </>
  );
}

export function SignUpForm({ SchemaForm }: Props) {
  const [member, setMember] = useState<string>();
  if (member) return <p role="status">Welcome, {member}.</p>;
  return (
    <SchemaForm
      schema={SignUp}
      submitLabel="Create account"
      onSubmit={async (account) => {
        const issues = await register(account);
        if (issues.length === 0) setMember(account.firstName);
        return issues;
      }}
    />
  );
}
