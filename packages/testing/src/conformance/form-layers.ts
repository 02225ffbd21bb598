import type { Issue, PathKey, Schema } from 'omnischema';
import { createForm, type FormNode, findNode, nameOf, readForm } from 'omnischema/forms';
import type { Layer } from './layer.js';

/** What the page for a record sends if nothing on it is touched. */
function untouchedBody(schema: Schema, record: unknown): Record<string, string> {
  return { ...readForm(schema, {}, { record }).submitted };
}

/** False where a form gives text a meaning of its own: as JSON, as a choice, or as blank for "keep", "drop", '' or null. */
function takesAsTyped(node: FormNode, text: string): boolean {
  if (
    node.kind !== 'input' ||
    node.isReadOnly ||
    ['json', 'box', 'option', 'reference'].includes(node.notation)
  )
    return false;
  const { nullable, required } = node.field;
  const givesBlankMeaning = node.notation === 'secret' || nullable || required === 'present';
  return text.trim() !== '' || (!givesBlankMeaning && node.parent?.parent === undefined);
}

/** A form asks about a missing time or a year of two digits, which parsing takes for midnight and for antiquity. */
const isSlipOfHand = ({ params }: Issue): boolean => params.cause === 'needsTime' || params.cause === 'year';

/** The control at a path and those that confirm it, which a form always sends. */
function controlsFor(form: FormNode, node: FormNode, path: readonly PathKey[]): FormNode[] {
  const owner = node.parent?.field;
  const siblings = owner?.kind === 'object' ? owner.schema.fields : [];
  const confirmations = siblings
    .filter(({ confirms }) => confirms === path.at(-1))
    .flatMap(({ name }) => findNode(form, [...path.slice(0, -1), name]) ?? []);
  return [node, ...confirmations];
}

/** Types each text into the field's control, and submits the form. */
export function formLayer(): Layer {
  return {
    name: 'form',
    convert: true,
    prepare(schema) {
      let page: { record: object; form: FormNode; body: Record<string, string> } | undefined;
      return {
        run(_, { record, path, value }) {
          // Untouched controls keep what converting would refuse, such as '' in a tuple.
          if (!schema.safeParse(record, { convert: true }).success) return undefined;
          if (page?.record !== record)
            page = { record, form: createForm(schema, { record }), body: untouchedBody(schema, record) };
          if (path.length === 0 && value === record) return readForm(schema, page.body, { record });
          const node = typeof value === 'string' && findNode(page.form, path);
          if (!node || !takesAsTyped(node, value)) return undefined;
          const typed = controlsFor(page.form, node, path).map((control) => [nameOf(control), value]);
          const result = readForm(schema, { ...page.body, ...Object.fromEntries(typed) }, { record });
          return result.issues?.some(isSlipOfHand) ? undefined : result;
        },
      };
    },
  };
}

/** Opens each good record in a form, and saves it untouched. */
export function editLayer(): Layer {
  return {
    name: 'untouched form',
    prepare: (schema) => ({
      run(input) {
        const { data: record } = schema.safeParse(input);
        return record && readForm(schema, untouchedBody(schema, record), { record });
      },
    }),
  };
}
