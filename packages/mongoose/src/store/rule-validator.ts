// The validator with which a collection holds its schemas' `rule`s. It has a clause for each rule, and a digest of
// them, by which it is told from one that the user has written or edited.
import { isDeepStrictEqual } from 'node:util';
import differenceBy from 'lodash/differenceBy.js';
import uniqBy from 'lodash/uniqBy.js';
import type { mongo } from 'mongoose';
import type { Schema } from 'omnischema';
import { isDataRule, warnOnce } from 'omnischema/fields';
import type { Table } from 'omnischema/store';
import { ruleExpressions, rulesExpression } from '../conditions/rules.js';
import { hasValue, ROOT, valueAt } from '../conditions/values.js';
import { mongoose } from '../peer.js';
import { collectionNameOf } from '../values/names.js';
import { contentVersion } from './documents.js';
import { hasCode, isUnauthorized } from './errors.js';

/** Its comment names the kind of a family whose rule it is, and is empty outside a family. */
type Clause = { readonly $comment: string; readonly $expr: unknown };
type Validator = Partial<Clause> & { readonly $and?: readonly Clause[] };

const { BSON } = mongoose.mongo;

const namesRemoval = ({ rules }: Schema): boolean =>
  rules.some((rule) => isDataRule(rule) && 'fields' in rule && rule.fields.includes('deletedAt'));

function clausesOf({ kinds, isFamily, deletedPath }: Table): Clause[] {
  return kinds.flatMap((kind) => {
    // Soft deletion checks no rule, so one on `deletedAt` must not stop it.
    const isRemoved = deletedPath && namesRemoval(kind) && hasValue(valueAt(ROOT, deletedPath));
    return ruleExpressions(kind).map((holds) => ({
      $comment: isFamily ? (kind.collectionName as string) : '',
      $expr: isRemoved ? { $or: [isRemoved, holds] } : holds,
    }));
  });
}

/** It is taken of a value as the server gives it back. */
const digestOf = (value: unknown): number => contentVersion(BSON.deserialize(BSON.serialize({ value })));
const signatureOf = (clauses: readonly Clause[]): string => `omnischema rules ${digestOf(clauses)}`;
const areSame = (some: readonly Clause[], others: readonly Clause[]): boolean =>
  some.length === others.length && differenceBy(some, others, digestOf).length === 0;

export async function infoOf(db: mongo.Db, table: Table): Promise<mongo.CollectionInfo | undefined> {
  return (await db.listCollections({ name: collectionNameOf(table) }, { nameOnly: false }).toArray())[0];
}

export async function validatorOf(db: mongo.Db, table: Table): Promise<Validator> {
  return ((await infoOf(db, table))?.options?.validator ?? {}) as Validator;
}

/** `undefined` if the validator is the user's. */
function clausesIn(validator: Validator): readonly Clause[] | undefined {
  const { $and = [] } = validator;
  const isOwn = isDeepStrictEqual(validator, { $comment: signatureOf($and), $and });
  return isOwn || Object.keys(validator).length === 0 ? $and : undefined;
}

/**
 * At the level "moderate", a document that broke a rule before it was installed can still be updated. A level that the
 * user has set since is kept.
 */
async function install(db: mongo.Db, table: Table, $and: readonly Clause[], isFirst = false): Promise<void> {
  const options =
    $and.length === 0
      ? { validator: {}, validationLevel: 'strict' }
      : { validator: { $comment: signatureOf($and), $and }, ...(isFirst && { validationLevel: 'moderate' }) };
  await db.command({ collMod: collectionNameOf(table), ...options });
}

/** True if the store's validator is installed on `before`, and is not the one for `after`. */
export async function hasOutdatedRules(db: mongo.Db, before: Table, after: Table): Promise<boolean> {
  const installed = clausesIn(await validatorOf(db, before)) ?? [];
  return installed.length > 0 && !areSame(installed, uniqBy(clausesOf(after), digestOf));
}

export const removeRules = (db: mongo.Db, table: Table): Promise<void> => install(db, table, []);

function remedyFor(db: mongo.Db, error: unknown): string {
  if (hasCode(error, 'BackgroundOperationInProgressForNamespace', 'ConflictingOperationInProgress'))
    return 'the collection is busy, as when an index is built. Open the store again later';
  if (!isUnauthorized(error)) throw error;
  const grant = `db.grantRolesToUser(USER, [{ role: "dbAdmin", db: ${JSON.stringify(db.databaseName)} }])`;
  return `this user may not run collMod. Open the store once as a user who may, such as after ${grant}`;
}

/**
 * Brings a collection's validator in line with the table's rules, or warns that it cannot. The rules of subtypes that
 * the table does not list stay.
 *
 * @param onlyAdds Migration files govern the database, so a rule that the table lacks is a newer release's.
 */
export async function holdRules(db: mongo.Db, table: Table, onlyAdds = false): Promise<void> {
  if (table.schema.db.external) return;
  const own = clausesOf(table);
  const isOfOtherKind = ({ $comment }: Clause): boolean =>
    table.isFamily && $comment !== '' && !table.kinds.some((kind) => kind.collectionName === $comment);
  let fault = own.length > 0 ? 'MongoDB does not hold its rules, so only the store checks them' : undefined;
  try {
    const validator = await validatorOf(db, table);
    const installed = clausesIn(validator);
    if (!installed) {
      if (fault && digestOf(validator.$expr) !== digestOf(rulesExpression(table.kinds)))
        warnOnce(
          table.name,
          `${fault}. The collection has a validator of your own, which is left as it is. Add the $expr of toMongoValidator(schemas) to it.`,
        );
      return;
    }
    const wanted = uniqBy([...(onlyAdds ? installed : installed.filter(isOfOtherKind)), ...own], digestOf);
    if (areSame(installed, wanted)) return;
    if (installed.length > 0)
      fault = 'MongoDB does not hold its present rules, and still enforces earlier ones';
    await install(db, table, wanted, installed.length === 0);
  } catch (error) {
    const remedy = remedyFor(db, error);
    if (fault) warnOnce(table.name, `${fault}: ${remedy}.`);
  }
}
