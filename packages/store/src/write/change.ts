import type { PathKey } from 'omnischema';
import type { Row } from '../driver.js';
import type { Source } from '../source.js';

/** Valid rows, in their stored form, that are about to be written through one source. */
export interface Change {
  readonly source: Source;
  readonly rows: readonly Row[];
  /** The row that the only row replaces, in an update. */
  readonly previous?: Row;
  /** The store has just generated every id, so none can be taken. */
  readonly hasFreshIds?: boolean;
  /** What the paths of a row's issues begin with. */
  readonly issuePathOf: (index: number) => PathKey[];
}
