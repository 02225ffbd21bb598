import type { Field, Schema } from 'omnischema';
import { childFields, isReference, variantsOf } from 'omnischema/fields';
import { json } from '../../protocol/json.js';
import { noSuchPath } from '../../protocol/problem.js';
import { familyOf, nameOf } from '../../resources/families.js';
import type { AdminContext } from '../admin-context.js';
import { findChoices } from '../show/choices.js';
import { PAGE_HEADERS } from '../show/layout.js';

/** Where the script asks for the records of `target`, for a picker on one of the pages of `schema`. */
export const choicesUrl = (context: AdminContext, schema: Schema, target: Schema): string =>
  context.url(schema, 'choices.json', { of: nameOf(target) });

/** A schema that has no pages can be listed only as far as a picker on these pages would list it. */
function pickedSchema(context: AdminContext, schema: Schema, name: string | null): Schema | undefined {
  const family = familyOf(schema);
  const forms = context.admin.actions.flatMap(({ schema: owner, form }) =>
    form && family.includes(context.whole(owner)) ? form.root : [],
  );
  const fields = new Set<Field>([...family.map((kind) => kind.root), ...forms]);
  for (const field of fields) {
    if (field.ui.exclude) continue;
    if (!isReference(field))
      for (const inner of [...childFields(field), ...variantsOf(field)]) fields.add(inner);
    else if (nameOf(field.schema) === name) return context.whole(field.schema);
  }
  return undefined;
}

export async function choicesAnswer(context: AdminContext, schema: Schema): Promise<Response> {
  const target = pickedSchema(context, schema, context.query.get('of'));
  if (!target) throw noSuchPath();
  await context.must('list', target);
  const matches = await findChoices(context, target, context.query.get('search') ?? '');
  const choices = matches?.choices.map(({ value, label }) => ({
    value,
    label,
    link: context.hasPages(target)
      ? { url: context.recordUrl(target, value), text: context.text('open', { title: label }) }
      : undefined,
  }));
  return json({ choices, isCut: matches?.isCut }, 200, { ...PAGE_HEADERS });
}
