import { isPlainObject } from 'omnischema';
import type { Context } from '../context.js';
import type { Dataset, LoadOptions } from '../contract.js';
import type { Engine } from '../engine.js';
import { refuseSharedFiles } from '../files/loaded.js';
import { type HashTest, hashTestFor, isKnownHash } from '../records/hash-formats.js';
import { hasSecrets, secretsIn } from '../records/secrets.js';
import { refuse } from '../support/refusals.js';
import { createAll, type Inputs } from './create.js';

async function chooseHashTest({ options }: Engine, { passwords }: LoadOptions): Promise<HashTest> {
  if (passwords === 'hashed' || passwords === 'plain') return () => passwords === 'hashed';
  if (passwords !== undefined) refuse(['passwords'], 'enum', `"passwords" is 'hashed' or 'plain'.`);
  return options.hashPassword ? hashTestFor(options.hashPassword) : isKnownHash;
}

function hashesIn({ source, inputs, issuePathOf }: Inputs, isHash: HashTest): string[][] {
  return inputs.map((input, index) => {
    if (!isPlainObject(input)) return [];
    return secretsIn(source.schema, input).filter(
      (text) =>
        isHash(text, input._version !== undefined) ??
        refuse(
          issuePathOf(index),
          'rule',
          "This record holds a password that may or may not be hashed. Say which: load(data, { passwords: 'hashed' }), or 'plain'.",
        ),
    );
  });
}

/** Writes a data set, whose timestamps and hashes stand. */
export async function load(context: Context, dataset: Dataset, options: LoadOptions): Promise<void> {
  const { engine } = context;
  if (!isPlainObject(dataset))
    refuse([], 'type', 'A data set is an object of schema names and lists of records.');
  const groups: Inputs[] = [];
  let isHash: HashTest | undefined;
  for (const [name, inputs] of Object.entries(dataset)) {
    const schema = engine.schemas.find(({ collectionName }) => collectionName === name);
    if (!schema) refuse([name], 'unknown', 'This store has no such schema.');
    if (!Array.isArray(inputs)) refuse([name], 'type', 'Give a list of records.');
    const group = { source: context.sourceOf(schema), inputs, issuePathOf: (index: number) => [name, index] };
    const holdsSecrets =
      hasSecrets(schema) &&
      inputs.some((input) => isPlainObject(input) && secretsIn(schema, input).length > 0);
    groups.push(
      holdsSecrets
        ? { ...group, hashes: hashesIn(group, (isHash ??= await chooseHashTest(engine, options))) }
        : group,
    );
  }
  if (engine.files && !context.grants) await refuseSharedFiles(engine, groups);
  // One list of issues has one language.
  const translate = groups.map(({ source }) => source.schema.options.translate).find(Boolean);
  // A user who may only create must not backdate a record, put it into the bin, or choose the key of a file.
  await createAll(engine, groups, { isTrusted: !context.grants, translate });
}
