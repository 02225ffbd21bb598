import { readFile } from 'node:fs/promises';
import { parse, resolve } from 'node:path';
import * as core from 'omnischema';
import { createRegistry, type DataRecord, deserialize, isPlainObject, type Judge, Schema } from 'omnischema';
import { Refusal, unreadable } from './exit.js';
import { manifest, ownRequire } from './manifest.js';

/** Schemas under the names they were exported with. */
export type Exported = ReadonlyMap<string, Schema>;

/** The module gets the command's own copy of OmniSchema, so it runs where none is installed, and from TypeScript. */
export async function importModule(path: string): Promise<DataRecord> {
  const { createJiti } = await import('jiti');
  const subpaths = Object.keys(manifest.exports).filter((subpath) => subpath !== '.');
  const alias = Object.fromEntries(
    subpaths.map((subpath) => `omnischema${subpath.slice(1)}`).map((id) => [id, ownRequire.resolve(id)]),
  );
  const options = { alias, virtualModules: { omnischema: core }, fsCache: false, interopDefault: false };
  let jiti: ReturnType<typeof createJiti>;
  try {
    jiti = createJiti(resolve(path), { ...options, tsconfigPaths: true });
  } catch {
    // A tsconfig.json that cannot be read must not stop a module that needs none of its aliases.
    jiti = createJiti(resolve(path), options);
  }
  try {
    return await jiti.import<DataRecord>(resolve(path));
  } catch (error) {
    throw new Refusal(`cannot load ${path}: ${error instanceof Error ? error.message : String(error)}`);
  }
}

/** A default export may be a schema, or hold some. The other notations keep theirs in `omni`. */
function schemasIn(module: DataRecord, fileName: string): Exported {
  const { default: main, ...named } = module;
  const held =
    isPlainObject(main) || Array.isArray(main) ? Object.entries(main) : [[fileName, main] as const];
  const found = new Map<string, Schema>();
  for (const [name, value] of [...Object.entries(named), ...held]) {
    const schema: unknown =
      value instanceof Schema ? value : (value as { omni?: unknown } | null | undefined)?.omni;
    if (schema instanceof Schema && ![...found.values()].includes(schema)) found.set(name, schema);
  }
  return found;
}

/** In an object definition, "type" or "properties" could only be a field, whose own `type` would be text. */
function isJsonSchema(json: DataRecord): boolean {
  const hasText = (...keys: string[]): boolean => keys.some((key) => typeof json[key] === 'string');
  const hasProperties = isPlainObject(json.properties) && typeof json.properties.type !== 'string';
  return (
    hasText('$schema', '$ref', '$id', 'type') ||
    hasProperties ||
    ['allOf', 'anyOf', 'oneOf'].some((key) => key in json)
  );
}

async function readJsonSchemas(text: string, path: string): Promise<DataRecord> {
  const { name } = parse(path);
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (error) {
    throw new Refusal(`${path} is not JSON: ${(error as Error).message}`);
  }
  if (!isPlainObject(json))
    throw new Refusal(`${path} must hold a JSON Schema, an object definition or serialised schemas.`);
  if (json.format === 'omnischema') return { default: Object.fromEntries(Object.entries(deserialize(json))) };
  if (!isJsonSchema(json))
    return { default: (await import('omnischema/dialects')).fromObjectDefinition(json as never, name) };
  const schema = (await import('omnischema/json-schema')).fromJsonSchema(json);
  if (!(schema instanceof Schema))
    throw new Refusal(`${path} must describe a record: give its root "type": "object".`);
  return { default: schema };
}

export async function loadSchemas(path: string): Promise<Exported> {
  const text = await readFile(path, 'utf8').catch((error: unknown) =>
    Promise.reject(unreadable(path, error)),
  );
  const isModule = /\.[cm]?[jt]sx?$/i.test(path);
  const module = isModule ? await importModule(path) : await readJsonSchemas(text, path);
  const schemas = schemasIn(module, parse(path).name.replace(/\.schema$/, ''));
  if (schemas.size === 0)
    throw new Refusal(`${path} exports no schemas. Write: export const Note = compile({ … }, 'Notes')`);
  return schemas;
}

/** The schema with that name or exported under it; without a name, the only one. */
export function chooseSchema(schemas: Exported, wanted: string | undefined): [name: string, schema: Schema] {
  const entries = [...schemas];
  const found =
    wanted === undefined
      ? entries.length === 1 && entries[0]
      : (entries.find(([, { collectionName }]) => collectionName === wanted) ??
        entries.find(([name]) => name === wanted));
  if (found) return found;
  const names = entries.map(([name, { collectionName }]) => collectionName ?? name).join(', ');
  throw new Refusal(
    `${wanted === undefined ? 'there are several schemas' : `there is no schema "${wanted}"`}. Choose one with --schema: ${names}.`,
  );
}

/** The judge of a schema without a name would refuse the keys that a store adds to a record, such as `id`. */
function passingStoredKeys(judge: Judge, storedKeys: readonly string[]): Judge {
  return (input, options, verdictOnly) => {
    if (!isPlainObject(input)) return judge(input, options, verdictOnly);
    const entries = Object.entries(input).filter(([, value]) => value !== undefined);
    const part = (isStored: boolean): DataRecord =>
      Object.fromEntries(entries.filter(([key]) => storedKeys.includes(key) === isStored));
    const result = judge(part(false), options, verdictOnly);
    return result.success ? { success: true, data: { ...part(true), ...(result.data as object) } } : result;
  };
}

function withName(parent: Schema, name: string): Schema {
  const { compile } = createRegistry();
  const named = compile({}, { name, parent });
  if (!parent.judge) return named;
  const undeclared = named.storedKeys.filter((key) => !parent.getField(key));
  return compile({}, { name, parent, judge: passingStoredKeys(parent.judge, undeclared) });
}

/** The schemas that get a collection: the named ones, or if none has a name, all under their exported names. */
export function storableSchemas(schemas: Exported): Schema[] {
  const named = [...schemas.values()].filter(({ collectionName }) => collectionName !== undefined);
  if (named.length > 0) return named;
  return [...schemas].map(([name, schema]) => withName(schema, name));
}
