import { missingParts } from './parts.js';

/** Ends a run by saying what was skipped and how to enable it. With TEST_PARTS=all, a skip without a cause fails. */
export default class SkipReporter {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    if (skipped.length === 0) return;
    const missing = missingParts();
    if (missing.length > 0) {
      console.log(`${skipped.length} tests were skipped. This machine lacks:`);
      for (const { name, enable } of missing) console.log(`  ${name}. To get it: ${enable}`);
    } else if (process.env.TEST_PARTS === 'all') {
      console.error(
        `Skipped, though nothing is missing:\n${skipped.map(({ fullName }) => fullName).join('\n')}`,
      );
      process.exitCode = 1;
    }
  }
}
