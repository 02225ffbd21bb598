import { ConstraintError, TransientError } from './index.js';
import { flatDriver } from './query/flat-driver.test.support.js';

const only = (object, names) => Object.fromEntries(names.map((name) => [name, object[name].bind(object)]));
const SESSION = ['find', 'count', 'insert', 'replace', 'remove'];

/** A driver with no more than the first release asked for. */
export const minimal = (driver = flatDriver()) => only(driver, ['prepare', 'close', ...SESSION]);

/** As on MongoDB: there are no savepoints, and a broken constraint ends the transaction. */
export function withoutSavepoints() {
  const driver = flatDriver();
  const transaction = (work) =>
    driver.transaction(async (native) => {
      let isAborted = false;
      const guard =
        (call) =>
        async (...parameters) => {
          if (isAborted) throw new TransientError();
          return call(...parameters).catch((error) => {
            isAborted = error instanceof ConstraintError;
            throw error;
          });
        };
      const calls = Object.entries(only(native, [...SESSION, 'increment']));
      const result = await work(Object.fromEntries(calls.map(([name, call]) => [name, guard(call)])));
      if (isAborted) throw new TransientError();
      return result;
    });
  return { ...minimal(driver), transaction };
}
