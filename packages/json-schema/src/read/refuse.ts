import { DefinitionError } from 'omnischema';

/** How many subschemas may stand one inside the other, and how many may be chained by references. */
export const DEEPEST_SCHEMA = 100;

export function refuseSchema(location: string, fault: string): never {
  throw new DefinitionError(`JSON Schema at ${location}: ${fault}`);
}
