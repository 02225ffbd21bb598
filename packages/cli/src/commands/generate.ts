import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Schema } from 'omnischema';
import type { SqlDialect } from 'omnischema/sql';
import { Refusal } from '../exit.js';
import { chooseSchema, type Exported, loadSchemas, storableSchemas } from '../load-schemas.js';
import type { ValidatorsOptions } from './validators.js';

export interface GenerateOptions extends ValidatorsOptions {
  readonly schema?: string;
  readonly dialect: SqlDialect;
}

const asJson = (document: unknown): string => JSON.stringify(document, null, 2);

function byName(schemas: Exported): Record<string, Schema> {
  return Object.fromEntries([...schemas].map(([name, schema]) => [schema.collectionName ?? name, schema]));
}

async function writeJsonSchema(schemas: Exported): Promise<string> {
  const { toJsonSchema, toJsonSchemaDefinitions } = await import('omnischema/json-schema');
  const first = toJsonSchema([...schemas.values()][0] as Schema);
  if (schemas.size === 1) return asJson(first);
  return asJson({
    $schema: first.$schema,
    $defs: toJsonSchemaDefinitions(byName(schemas), { refPrefix: '#/$defs/' }),
  });
}

const WRITERS = {
  dts: async (schemas) => (await import('omnischema/dialects')).toDts(byName(schemas)),
  mermaid: async (schemas) => (await import('omnischema/dialects')).toMermaid(byName(schemas)),
  'json-schema': writeJsonSchema,
  openapi: async (schemas) => asJson((await import('omnischema/http')).toOpenApi(storableSchemas(schemas))),
  sql: async (schemas, { dialect }) =>
    (await import('omnischema/sql')).toSql(storableSchemas(schemas), dialect),
  validators: async (schemas, options) => (await import('./validators.js')).writeValidators(schemas, options),
} satisfies Record<string, (schemas: Exported, options: GenerateOptions) => Promise<string>>;

export type Target = keyof typeof WRITERS;

async function save(path: string, text: string): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, text);
  } catch (error) {
    throw new Refusal(`cannot write ${path}: ${(error as Error).message}`);
  }
}

export async function generate(schemasPath: string, target: Target, options: GenerateOptions): Promise<void> {
  const { out, convert, functions } = options;
  if (target !== 'validators' && (convert ?? functions) !== undefined)
    throw new Refusal('--convert and --functions apply only to validators.');
  const all = await loadSchemas(schemasPath);
  const schemas = options.schema === undefined ? all : new Map([chooseSchema(all, options.schema)]);
  const text = `${(await WRITERS[target](schemas, options)).trimEnd()}\n`;
  if (out === undefined) return void process.stdout.write(text);
  if (target === 'validators') {
    const { declarationsPath, writeDeclarations } = await import('./validators.js');
    await save(declarationsPath(out), writeDeclarations(schemas));
  }
  await save(out, text);
}
