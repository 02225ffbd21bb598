import isEqual from 'lodash/isEqual.js';
import { type Issue, ValidationError } from 'omnischema';
import {
  actionInput,
  type FormNode,
  findNode,
  nameOf,
  pathOf,
  submitForm,
  toSubmitted,
} from 'omnischema/forms';
import type { Row } from 'omnischema/store';
import type { RecordForm } from '../form/record-form.js';
import { controlsIn, type Posted, postedText, pressedButton } from '../form/posted.js';
import { FIND, FOUND, readSearches } from '../form/searches.js';
import { baselineOf, decodeBaseline, encodeBaseline } from './baseline.js';
import type { Change } from './changes.js';
import { Merge } from './merge.js';
import { Submission } from './submission.js';

export const VERSION = '$version:';
export const BASELINE = '$baseline:';

/** The hidden inputs that say which version of a record a form shows, and what each control held in it. */
export function versionInputs(form: RecordForm, record: Row): Record<string, string> {
  return { [VERSION]: String(record._version), [BASELINE]: encodeBaseline(baselineOf(form.nodes())) };
}

/** A record that was deleted and made again under its id may be at the same version, so the baseline counts too. */
export function isStale(form: RecordForm, record: Row, posted: Posted): boolean {
  const baseline = decodeBaseline(postedText(posted, BASELINE));
  if ((postedText(posted, VERSION) ?? String(record._version)) !== String(record._version)) return true;
  return baseline !== undefined && !isEqual(baseline, baselineOf(form.nodes()));
}

/** The pressed button, as the merged form names it. If its row is gone, the form is only drawn again. */
function buttonAfter({ counterparts }: Merge, root: FormNode, posted: Posted): Posted {
  const [name, verb] = pressedButton(posted) ?? [];
  if (name === undefined) return [];
  const [, target] = [...counterparts].find(([node]) => actionInput(node, 'refresh')[0] === name) ?? [];
  return [target ? [actionInput(target, 'refresh')[0], verb] : actionInput(root, 'refresh')];
}

function searchesAfter({ counterparts }: Merge, submission: Submission, posted: Posted): Posted {
  return readSearches(submission.root, posted).flatMap(({ picker, words, isNew }): Posted => {
    const target = counterparts.get(picker);
    if (!target) return [];
    return [
      [FIND + nameOf(target), words],
      [FOUND + nameOf(target), isNew ? '' : words],
    ];
  });
}

/** The files that the store refused, under the names that their controls have now. */
function refusalsAfter({ counterparts }: Merge, posted: Posted): Posted {
  const refusals = posted.filter(([, value]) => value instanceof ValidationError);
  return refusals.flatMap(([name, error]): Posted => {
    const [, target] =
      [...counterparts].find(([node]) => node.kind === 'input' && nameOf(node) === name) ?? [];
    return target ? [[nameOf(target), error]] : [];
  });
}

/** What a post itself can be refused for, and the merged form can no longer tell. */
const POST_FAULTS: readonly unknown[] = ['kindChanged', 'twoDates', 'unreadable'];

function faultsAfter(
  { counterparts }: Merge,
  submission: Submission,
  blank: RecordForm,
  posted: Posted,
): Issue[] {
  if (pressedButton(posted)) return [];
  const { issues = [] } = submitForm(blank.nodes(), posted);
  return issues.flatMap((issue) => {
    const node = POST_FAULTS.includes(issue.params.cause) && findNode(submission.root, issue.path);
    const target = node && counterparts.get(node);
    return target ? { ...issue, path: pathOf(target) } : [];
  });
}

export interface Rebased {
  readonly posted: Posted;
  readonly changes: readonly Change[];
  /** With any of these the form must be drawn again. */
  readonly issues: readonly Issue[];
}

/**
 * Turns the post of an older page into the one that the current page would send after the same edits. `blank` is the
 * same form without a record.
 */
export function rebase(form: RecordForm, blank: RecordForm, posted: Posted): Rebased {
  const submission = new Submission(blank.nodes(posted), posted);
  const root = form.nodes();
  const merge = new Merge(submission, decodeBaseline(postedText(posted, BASELINE)), root);
  root.form.step = submission.root.form.step;
  const secrets = controlsIn(root).filter((node) => node.notation === 'secret' && node.text !== '');
  return {
    changes: merge.changes,
    issues: faultsAfter(merge, submission, blank, posted),
    posted: [
      ...Object.entries(toSubmitted(root)),
      ...secrets.map((node) => [nameOf(node), node.text] as const),
      ...searchesAfter(merge, submission, posted),
      ...refusalsAfter(merge, posted),
      ...buttonAfter(merge, root, posted),
    ],
  };
}
