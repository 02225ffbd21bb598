import { deriveField, type Field, fieldsWithin, type Validation } from '../fields/field.js';
import type { Judge } from '../fields/spec.js';
import { isWriteOnly } from '../fields/traits.js';
import { refuseDefinition } from '../issues/errors.js';
import { cached, once } from '../support/objects.js';
import { suggest } from '../support/words.js';
import { forgiving, forgivingRule, KEEP_INPUT, type Unseen } from './blind.js';
import { sanitizedCopy } from './copies.js';
import type { ViewName } from '../inference/schemas.js';
import type { SchemaParts } from './parts.js';
import type { Schema } from './schema.js';

const isServers = ({ readOnly, calculate, db }: Field): boolean =>
  !!(readOnly || calculate || db.foreignKeyField);

/** What each view hides, besides the fields marked `ui.exclude`. */
const ALSO_HIDES: Record<ViewName, (field: Field) => boolean> = {
  create: isServers,
  update: isServers,
  public: isWriteOnly,
  ui: () => false,
};

function isHidden(field: Field, view: ViewName): boolean {
  return fieldsWithin(field, ({ kind }) => kind !== 'object').some(
    (inner) => inner.ui.exclude || ALSO_HIDES[view](inner),
  );
}

function hiddenWithin(field: Field, view: ViewName): Field[] {
  return fieldsWithin(field, () => true).filter((inner) => isHidden(inner, view));
}

/** A judge knows only the whole, so it stays only where a view takes nothing away. */
function judgeInView(field: Field, view: ViewName): Judge | undefined {
  return field.judge && view !== 'update' && hiddenWithin(field, view).length === 0 ? field.judge : undefined;
}

/** The parts of a schema that is left with `kept`, whose rules and conditions cope with the loss of the rest. */
function keeping(schema: Schema, kept: readonly Field[], unseen: Unseen): Partial<SchemaParts> {
  const names = new Set(kept.map(({ name }) => name));
  const fields = kept
    .filter(({ confirms }) => confirms === undefined || names.has(confirms))
    .map((field) => {
      const lostCondition = field.when && !names.has(field.when.field);
      if (!lostCondition && !field.calculate) return field;
      return deriveField(field, {
        ...(field.calculate && { calculate: forgiving(field.calculate, unseen, KEEP_INPUT) }),
        ...(lostCondition && { when: undefined, presence: field.presence === 'patch' ? 'patch' : 'partial' }),
      });
    });
  const rules = schema.rules.map((rule) => forgivingRule(rule, unseen));
  return { fields: Object.freeze(fields), rules: Object.freeze(rules), judge: undefined };
}

function unseenWithin(field: Field, view: ViewName): Unseen {
  return once(() => new Set(hiddenWithin(field, view).map(({ name }) => name)));
}

/** The checks on a container, without those that would judge it by what the view hides. */
function checksInView(field: Field, view: ViewName): Validation {
  const { rules, uniqueItems } = field.validation;
  if (rules.length === 0 && !uniqueItems) return field.validation;
  const unseen = unseenWithin(field, view);
  const isMerged = view === 'update' && (field.kind === 'object' || field.kind === 'map');
  const comparesUnseen =
    !!uniqueItems && (uniqueItems === true ? unseen().size > 0 : unseen().has(uniqueItems));
  return Object.freeze({
    ...field.validation,
    rules: isMerged ? [] : rules.map((rule) => forgiving(rule, unseen, true)),
    ...(comparesUnseen && { uniqueItems: undefined }),
  });
}

const viewedMembers = new WeakMap<readonly Field[], Map<ViewName, readonly Field[]>>();

/** Only objects and maps merge. Whatever else a patch holds replaces the old value, so it must be whole. */
function viewOfField(field: Field, view: ViewName): Field {
  const wholeView = view === 'update' ? 'create' : view;
  const changes: Record<string, unknown> = field.judge ? { judge: judgeInView(field, view) } : {};
  if (view === 'update') Object.assign(changes, { presence: 'patch', default: undefined, when: undefined });
  if (field.kind !== 'scalar') changes.validation = checksInView(field, view);
  if (view !== 'update' && field.default !== undefined && field.kind !== 'scalar') {
    const given = field.default;
    changes.default = () => sanitizedCopy(viewed, typeof given === 'function' ? given() : given, false, {});
  }

  let internals = {};
  if (field.kind === 'object') {
    internals = { schema: once(() => nestedView(field.schema, field.isReference ? wholeView : view)) };
  } else if (field.kind === 'map') {
    changes.item = viewOfField(
      view === 'update' ? deriveField(field.item, { required: false }) : field.item,
      view,
    );
  } else if (field.kind === 'list') {
    changes.item = viewOfField(field.item, wholeView);
    if (view === 'update') internals = { rowPatch: viewOfField(field.item, view) };
  } else if (field.kind !== 'scalar') {
    const byView = (): Map<ViewName, readonly Field[]> =>
      cached(viewedMembers, field.members, () => new Map());
    const viewMembers = (): readonly Field[] =>
      Object.freeze(field.members.map((member) => viewOfField(member, wholeView)));
    internals = { members: () => cached(byView(), wholeView, viewMembers) };
  }
  const viewed: Field = deriveField(field, changes, internals);
  return viewed;
}

function viewParts(schema: Schema, view: ViewName): Partial<SchemaParts> {
  const visible = schema.fields.filter((field) => !isHidden(field, view));
  const withheld = [...schema.fields, ...schema.parts.omitted]
    .filter((field) => isHidden(field, view))
    .map(({ name }) => name);
  return {
    ...keeping(
      schema,
      visible.map((field) => viewOfField(field, view)),
      unseenWithin(schema.root, view),
    ),
    storedKeys: schema.storedKeys.filter((key) => !withheld.includes(key)),
    ...(view === 'update' && { rules: [] }),
    patternFields: schema.patternFields
      .filter(({ field }) => !isHidden(field, view))
      .map(({ pattern, field }) => ({ pattern, field: viewOfField(field, view) })),
    withheld: [...schema.parts.withheld, ...withheld],
    dropsWithheld: view === 'public',
    judge: judgeInView(schema.root, view),
  };
}

function nestedView(schema: Schema, view: ViewName): Schema {
  return schema.derive(
    `nested ${view}`,
    (relative) => nestedView(relative, view),
    () => viewParts(schema, view),
  );
}

export function viewOf(schema: Schema, view: ViewName): Schema {
  if (view === 'public' || view === 'ui') return nestedView(schema, view);
  if (view !== 'create' && view !== 'update') {
    refuseDefinition(
      schema.label,
      `there is no view "${String(view)}". Use 'create', 'update', 'public' or 'ui'.`,
    );
  }
  // A client chooses neither the id nor the version of the record itself, and never sends a stored hash.
  const change = (): Partial<SchemaParts> => {
    const { storedKeys, withheld } = nestedView(schema, view).parts;
    const refused = storedKeys.filter((key) => key !== '_type' && !schema.getField(key));
    return {
      ...viewParts(schema, view),
      storedKeys: storedKeys.filter((key) => key === '_type'),
      withheld: [...withheld, ...refused],
    };
  };
  return schema.derive(view, (relative) => viewOf(relative, view), change, { storedPasswords: [] });
}

export function selectionOf(schema: Schema, names: readonly string[], keepsNamed: boolean): Schema {
  const known = schema.getFieldList();
  if (!Array.isArray(names)) refuseDefinition(schema.label, 'pick and omit take a list of field names.');
  for (const name of names) {
    if (!schema.getField(name))
      refuseDefinition(schema.label, `there is no field "${name}".${suggest(name, known)}`);
  }
  const removed = new Set(known.filter((name) => names.includes(name) !== keepsNamed));
  return schema.derive(
    undefined,
    (relative) => selectionOf(relative, names, keepsNamed),
    () => ({
      ...keeping(
        schema,
        schema.fields.filter(({ name }) => !removed.has(name)),
        () => removed,
      ),
      omitted: [...schema.parts.omitted, ...schema.fields.filter(({ name }) => removed.has(name))],
    }),
  );
}

export function partialOf(schema: Schema): Schema {
  return schema.derive('partial', partialOf, () => {
    // The sibling that a condition looks at may be among the absent, so conditions go too.
    const fields = schema.fields.map((field) =>
      deriveField(field, {
        presence: field.presence === 'patch' ? 'patch' : 'partial',
        default: undefined,
        when: undefined,
      }),
    );
    return keeping(
      schema,
      fields,
      once(() => new Set(schema.getFieldList())),
    );
  });
}
