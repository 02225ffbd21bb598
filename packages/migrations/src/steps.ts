/** One difference between the old schemas and the new. */
export interface MigrationStep {
  readonly action: 'create' | 'add' | 'rename' | 'change' | 'drop' | 'index';
  /** What it concerns, such as `Contacts` or `Contacts.fax`. This is the name that `allow` takes. */
  readonly name: string;
  readonly description: string;
  readonly losesData: boolean;
}

/** One numbered line for each step. */
export function describeSteps(steps: readonly MigrationStep[]): string[] {
  return steps.map(
    ({ description, losesData }, index) => `${index + 1}. ${description}${losesData ? ' (loses data)' : ''}`,
  );
}
