import { afterAll, afterEach, beforeAll, describe, expect } from 'vitest';
import { chromiumPath } from '../support/browser.js';
import { testAccess } from './suite/access.js';
import { testEditing } from './suite/editing.js';
import { testStepsAndTables } from './suite/steps.js';
import { testStructure } from './suite/structure.js';
import { testUploads } from './suite/uploads.js';
import { openStage } from './stage.js';

/**
 * What every renderer must do, in Chromium, under a policy that forbids `eval` and inline scripts.
 *
 * @param {string} name
 * @param {import('./stage.js').Renderer} renderer
 * @param {(open: Function) => void} [testMore] Adds tests of this renderer's own, in the same browser.
 */
export function describeForms(name, renderer, testMore) {
  describe.skipIf(!chromiumPath)(`${name} forms in Chromium`, () => {
    let stage;
    beforeAll(async () => {
      stage = await openStage(renderer);
    });
    afterEach(() => expect(stage.takeFaults()).toEqual([]));
    afterAll(() => stage?.close());

    const open = (schema, options) => stage.open(schema, options);
    testEditing(open);
    testStructure(open, renderer);
    testAccess(open);
    testStepsAndTables(open);
    testUploads(open);
    testMore?.(open);
  });
}
