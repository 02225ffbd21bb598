export function defineSchemas(compile) {
  const Customer = compile({ name: 'String' }, 'Customer');
  const Invoice = compile(
    {
      code: { type: 'String', db: { unique: true } },
      customer: Customer,
      due: { type: 'Date', default: '2025-03-31' },
      papers: { type: ['File'], ui: { hidden: true } },
    },
    'Invoice',
  );
  return { Customer, Invoice };
}
