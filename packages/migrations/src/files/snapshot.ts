import { createHash } from 'node:crypto';
import { deserialize, isPlainObject, type Schemas, type SerializedSchemas, serialize } from 'omnischema';
import { planTables, type Table } from 'omnischema/store';
import { MigrationError } from '../errors.js';
import { markAsSnapshot } from '../planner/opaque.js';

export const SNAPSHOT_FORMAT = { format: 'omnischema-migration', version: 1 } as const;

/** By schema. */
export type FieldNames = Readonly<Record<string, readonly string[]>>;

export function namesFor(names: FieldNames | undefined, schema: string): readonly string[] {
  return (names && Object.hasOwn(names, schema) && names[schema]) || [];
}

/** The schemas as a migration file leaves them. */
export interface Snapshot {
  /** The file that was the last when this one was made, and the checksum of its snapshot. */
  readonly follows: { readonly name: string; readonly checksum: string } | null;
  /** The new fields whose values come from a function, so that the file's transform must give them. */
  readonly needsValues: FieldNames;
  /** The stored fields that are calculated, so that a transform which gives other values must give these too. */
  readonly calculated?: FieldNames;
  readonly schemas: SerializedSchemas;
}

export function checksumOf(text: string): string {
  // Git may give a file other line ends on another machine.
  const content = text.replace(/^\ufeff/, '').replaceAll('\r\n', '\n');
  return createHash('sha256').update(content).digest('hex');
}

/** A formatter may lay the JSON out in its own way. */
export const snapshotChecksum = (snapshot: Snapshot): string => checksumOf(JSON.stringify(snapshot));

/** Reads JSON that names its format and version. */
export function parseVersioned<Content>(
  text: string,
  { format, version }: { readonly format: string; readonly version: number },
  subject: string,
  remedy: string,
): Content {
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\ufeff/, ''));
  } catch {
    // Reported below, as any other text of another format.
  }
  if (!isPlainObject(json) || json.format !== format)
    throw new MigrationError(`${subject} is damaged. ${remedy}`);
  if (json.version !== version)
    throw new MigrationError(
      `${subject} has version ${String(json.version)}, not ${version}. Upgrade omnischema.`,
    );
  return json as Content;
}

/** A history's table is left out, as its owner's schema gives it. */
export function serializeTables(schemas: Schemas): SerializedSchemas {
  return serialize(
    planTables(schemas).flatMap(({ kinds, historyOf }) => (historyOf === undefined ? kinds : [])),
  );
}

export function tablesIn(serialized: SerializedSchemas | undefined): Table[] {
  if (!serialized) return [];
  const schemas = [...deserialize(serialized)];
  markAsSnapshot(schemas);
  // The others were only reached, as parents and embedded schemas are, and need no table for that.
  return planTables(schemas.slice(0, serialized.given));
}
