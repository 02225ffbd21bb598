import { comment, keyOf, literal } from '../code-text.js';
import type { SchemaPlan } from '../planner/plan.js';
import type { Renames } from '../planner/renames.js';
import { describeSteps } from '../steps.js';
import { SNAPSHOTS } from './folder.js';
import { namesFor, type Snapshot } from './snapshot.js';

export interface SourceParts {
  readonly name: string;
  readonly isTypeScript: boolean;
  readonly snapshot: Snapshot;
  readonly plan: SchemaPlan;
  readonly renames: Renames;
  readonly allow: readonly string[];
}

function objectOf(entries: readonly (readonly [string, string])[]): string {
  return `{ ${entries.map(([key, value]) => `${keyOf(key)}: ${literal(value)}`).join(', ')} }`;
}

function transformLines({ plan, snapshot: { needsValues, calculated } }: SourceParts): string[] {
  const altered = plan.kept.filter(({ steps }) =>
    steps.some(({ action }) => action === 'change' || action === 'drop'),
  );
  const candidates = plan.steps.length === 0 ? plan.kept.slice(0, 1) : altered;
  const names = new Set([...Object.keys(needsValues), ...candidates.map(({ after }) => after.name)]);
  if (names.size === 0) return [];
  const hints = [...names].flatMap((name) => {
    const needed = [...new Set([...namesFor(needsValues, name), ...namesFor(calculated, name)])];
    const values = needed.length > 0 ? `{ ${needed.map((field) => `${keyOf(field)}: …`).join(', ')} }` : '{}';
    return [
      ...(needed.length > 0
        ? [`Needed, as the file holds no function that gives ${needed.join(', ')}:`]
        : []),
      `${keyOf(name)}: (old) => (${values}),`,
    ];
  });
  return ['transform: {', ...hints.map((hint) => `  ${comment(hint)}`), '},'];
}

function typeOf({ plan, snapshot }: SourceParts): string {
  if (!snapshot.follows) return 'Migration';
  const renamed = plan.kept
    .filter(({ after }) => after.historyOf === undefined)
    .flatMap(({ records }) =>
      Array.from(records, ([old, { after }]) => [old, after.collectionName as string] as const),
    )
    .filter(([old, next]) => old !== next);
  return `Migration<Before, After${renamed.length > 0 ? `, ${objectOf(renamed)}` : ''}>`;
}

/** The text of a new migration file. It imports only types, so it runs wherever it is. */
export function sourceOf(parts: SourceParts): string {
  const { name, isTypeScript, snapshot, plan, renames, allow } = parts;
  const records = (alias: string, file: string): string =>
    `{ Records as ${alias} } from './${SNAPSHOTS}/${file}.js'`;
  const imports = [
    "{ Migration } from 'omnischema/migrations'",
    ...(snapshot.follows ? [records('Before', snapshot.follows.name), records('After', name)] : []),
  ];
  const members = [
    ...(Object.keys(renames).length > 0 ? [`renames: ${objectOf(Object.entries(renames))},`] : []),
    ...(allow.length > 0 ? [`allow: [${allow.map(literal).join(', ')}],`] : []),
    ...transformLines(parts),
  ];
  const body = members.length > 0 ? `{\n${members.map((line) => `  ${line}\n`).join('')}}` : '{}';
  const steps = plan.steps.length > 0 ? describeSteps(plan.steps) : ['The schemas stay as they are.'];
  const lines = isTypeScript
    ? [
        ...imports.map((text) => `import type ${text};`),
        '',
        `export default ${body} satisfies ${typeOf(parts)};`,
      ]
    : [
        ...imports.map((text) => `/** @import ${text} */`),
        '',
        `/** @type {${typeOf(parts)}} */`,
        `export default ${body};`,
      ];
  return `${[...steps.map(comment), '', ...lines].join('\n')}\n`;
}
