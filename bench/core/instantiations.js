import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The same field in both notations. */
const FIELDS = [
  ["{ type: 'String', required: true, validation: { max: 50 } }", 'z.string().min(1).max(50)'],
  ["'Email'", 'z.email().optional()'],
  ["{ type: 'Integer', validation: { min: 0 } }", 'z.int().min(0).optional()'],
  ["{ type: 'Boolean', default: false }", 'z.boolean().default(false)'],
  ["{ enum: ['a', 'b#'], required: true }", "z.enum(['a', 'b#'])"],
  ["['Phone']", 'z.array(z.string()).default([])'],
  ["'Date'", 'z.date().optional()'],
  ["{ type: 'Currency', required: true }", 'z.number()'],
  ["{ type: 'Text', nullable: true }", 'z.string().nullable().optional()'],
  ['{ type: Address }', 'Address.optional()'],
];

const HEADS = [
  "import { compile as define, type Infer } from 'omnischema';\nconst Address = define({ city: 'City' });",
  "import { z, object as define, type infer as Infer } from 'zod';\nconst Address = z.object({ city: z.string() });",
];

/** Each schema is defined, inferred and parsed with, and each of its fields is read. */
function programOf(side) {
  const schemas = Array.from({ length: 200 }, (_, schema) => {
    const names = Array.from({ length: 20 }, (_, field) => `field${schema}_${field}`);
    const fields = names.map(
      (name, field) => `${name}: ${FIELDS[field % FIELDS.length][side].replace('#', schema)}`,
    );
    return `const schema${schema} = define({ ${fields.join(', ')} });
const record${schema}: Infer<typeof schema${schema}> = schema${schema}.parse({});
export const values${schema}: unknown[] = [${names.map((name) => `record${schema}.${name}`).join(', ')}];`;
  });
  return [HEADS[side], ...schemas].join('\n');
}

/** How many type instantiations it takes to check 200 schemas of 20 fields: ours, then Zod's. */
export function countInstantiations() {
  const folder = here(`output/${process.pid}`);
  mkdirSync(folder, { recursive: true });
  try {
    return HEADS.map((_, side) => {
      writeFileSync(`${folder}/program.ts`, programOf(side));
      const compilerOptions = {
        strict: true,
        module: 'nodenext',
        noEmit: true,
        skipLibCheck: true,
        types: [],
      };
      writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions }));
      const flags = ['-p', folder, '--extendedDiagnostics', '--singleThreaded'];
      const report = execFileSync(here('../../node_modules/.bin/tsc'), flags, { encoding: 'utf8' });
      return Number(/Instantiations:\s+(\d+)/.exec(report)[1]);
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
