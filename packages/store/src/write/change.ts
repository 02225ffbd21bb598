import type { DataRecord, PathKey } from 'omnischema';
import type { Row } from '../driver.js';
import type { Source } from '../source.js';

/** Valid rows that are about to be written through one source. */
export interface Change {
  readonly source: Source;
  readonly rows: readonly Row[];
  /** The record that the only row replaces, in an update. */
  readonly previous?: DataRecord;
  /** What the paths of a row's issues begin with. */
  readonly placeOf: (index: number) => PathKey[];
}
