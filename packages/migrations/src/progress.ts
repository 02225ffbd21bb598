/** How far a migration has come: in reading the `rows` of a table, in its `writes`, or in running SQL `statements`. */
export type MigrationProgress = { readonly done: number; readonly total: number } & (
  | { readonly phase: 'rows' | 'writes'; readonly table: string }
  | { readonly phase: 'statements' }
);
