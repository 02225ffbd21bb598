import type { DataRecord, Schema } from 'omnischema';
import type { AdminContext } from '../admin-context.js';
import { defaultId, issueTicket, TICKET } from '../repeats/ticket.js';
import { type Plan, planImport } from './plan.js';
import { type StepOf, stepsOf } from './steps.js';
import { type FormValues, textIn, type Upload } from './upload.js';

/** What a confirmation is to write. */
export interface Writes {
  readonly inputs: readonly DataRecord[];
  readonly changes: readonly StepOf<'changed'>[];
  /** Includes the changes that an earlier press of the button has made. */
  readonly changeCount: number;
}

const NEW = 'n';

export const settingsOf = ({ options, match }: Upload): string =>
  Buffer.from(JSON.stringify([match, options])).toString('base64url');

/** What a preview promises, so that the confirmation writes just that, and only once. */
export async function promiseOf(
  context: AdminContext,
  schema: Schema,
  upload: Upload,
  plan: Plan,
): Promise<Record<string, string>> {
  const [first] = stepsOf(plan, 'new');
  const firstId = defaultId(schema) === undefined ? undefined : first?.data.id;
  // For each row: that it is new, the version of the record that it changes, or nothing.
  const marks = plan.steps.map((step) =>
    step.kind === 'new' ? NEW : step.kind === 'changed' ? step.version : '',
  );
  return {
    options: settingsOf(upload),
    rows: marks.join(),
    firstId: (firstId as string | undefined)?.toString() ?? '',
    [TICKET]: first ? await issueTicket(context, schema) : '',
  };
}

/** The writes that a preview promised, or nothing if the file and the records no longer give them. */
export async function promisedWrites(
  context: AdminContext,
  schema: Schema,
  upload: Upload,
  posted: FormValues,
): Promise<Writes | undefined> {
  const marks = textIn(posted, 'rows').split(',');
  // After a first press of the button, a new row may match the record that it has become.
  const { steps, failure } = await planImport(context, schema, upload, (position) => marks[position] === NEW);
  if (failure !== undefined || marks.length !== steps.length) return undefined;
  const inputs: DataRecord[] = [];
  const changes: StepOf<'changed'>[] = [];
  let changeCount = 0;
  for (const [index, step] of steps.entries()) {
    const mark = marks[index];
    if (mark === NEW) {
      if (step.kind !== 'new') return undefined;
      inputs.push(step.data);
    } else if (mark) {
      changeCount++;
      if (step.kind === 'changed' && String(step.version) === mark) changes.push(step as StepOf<'changed'>);
      else if (step.kind !== 'unchanged') return undefined;
    }
  }
  const [first] = inputs;
  const id = textIn(posted, 'firstId');
  if (first?.id !== undefined && id !== '')
    inputs[0] = { ...first, id: typeof first.id === 'number' ? Number(id) : id };
  return inputs.length + changeCount > 0 ? { inputs, changes, changeCount } : undefined;
}
