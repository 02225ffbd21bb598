import type { Schema } from 'omnischema';
import type { SqlDialect } from 'omnischema/sql';
import { chooseSchema, type Exported, loadSchemas, storableSchemas } from '../load-schemas.js';

export interface GenerateOptions {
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
} satisfies Record<string, (schemas: Exported, options: GenerateOptions) => Promise<string>>;

export type Target = keyof typeof WRITERS;

export async function generate(schemasPath: string, target: Target, options: GenerateOptions): Promise<void> {
  const all = await loadSchemas(schemasPath);
  const schemas = options.schema === undefined ? all : new Map([chooseSchema(all, options.schema)]);
  process.stdout.write(`${(await WRITERS[target](schemas, options)).trimEnd()}\n`);
}
