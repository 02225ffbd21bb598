import type { Issue } from 'omnischema';
import { isReference } from 'omnischema/fields';
import {
  actionInput,
  type FormNode,
  type InputNode,
  isDirty,
  isOnPage,
  labelOf,
  nameOf,
  pathOf,
} from 'omnischema/forms';
import type { AdminContext } from '../admin-context.js';
import { findChoices } from '../show/choices.js';
import { controlsIn, type Posted, pressedButton } from './posted.js';

/** The words in the search boxes of a form's pickers, by the names of the pickers. */
export type Searches = ReadonlyMap<string, string>;

export interface Search {
  readonly picker: InputNode;
  readonly words: string;
  /** The page did not show the matches for these words yet. */
  readonly isNew: boolean;
}

/** These begin the names of a search box, and of the words that its page was drawn for. `readForm` ignores both. */
export const FIND = '$find:';
export const FOUND = '$found:';
const MOST_SEARCHES = 25;

/** The searches of a posted form, tied to its nodes, with which they then move. */
export function readSearches(root: FormNode, posted: Posted): Search[] {
  const texts = new Map(posted);
  const searches = controlsIn(root).flatMap((picker) => {
    const words = texts.get(FIND + nameOf(picker));
    if (
      picker.notation !== 'reference' ||
      !isOnPage(picker) ||
      typeof words !== 'string' ||
      words.trim() === ''
    )
      return [];
    return { picker, words, isNew: words !== texts.get(FOUND + nameOf(picker)) };
  });
  return searches.sort((a, b) => Number(b.isNew) - Number(a.isNew)).slice(0, MOST_SEARCHES);
}

/** The same searches after a button has acted. Two models of one post give their nodes the same ids. */
export function searchesAfter(root: FormNode, searches: readonly Search[]): Searches {
  const byId = new Map(searches.map(({ picker, words }) => [picker.id, words]));
  return new Map(
    controlsIn(root).flatMap((picker) => {
      const words = byId.get(picker.id);
      return words === undefined ? [] : [[nameOf(picker), words]];
    }),
  );
}

/** Keeps the words on a page that has no pickers, so that the next one searches for them. */
export function hiddenSearches(searches: Searches): Record<string, string> {
  return Object.fromEntries([...searches].map(([name, words]) => [FIND + name, words]));
}

async function isUnanswered(context: AdminContext, { picker, words }: Search): Promise<boolean> {
  const matches = isReference(picker.field) && (await findChoices(context, picker.field.schema, words));
  if (!matches) return false;
  const chosen = matches.choices.find(({ value }) => String(value) === picker.text);
  if (!chosen) return true;
  // The stored "Anna" also matches a search for "Ann", who is another person.
  const isNamed = ({ label }: { label: string }): boolean =>
    label.toLowerCase() === words.trim().toLowerCase();
  return !isDirty(picker) && !isNamed(chosen) && matches.choices.some(isNamed);
}

/** What stands between a press of Save and saving: a request to draw the form again, and the issues to show in it. */
export async function heldUpBy(
  context: AdminContext,
  searches: readonly Search[],
  posted: Posted,
): Promise<{ request: Posted; issues: Issue[] }> {
  const [first] = searches;
  if (!first || pressedButton(posted)) return { request: [], issues: [] };
  const request = [actionInput(first.picker, 'refresh')];
  // Enter in a search box presses the button that saves, so new words count as a press of Search.
  if (first.isNew) return { request, issues: [] };
  // Searching chooses nothing. Whoever saves with another record still chosen has most likely not noticed.
  const issues: Issue[] = [];
  for (const search of searches) {
    if (!(await isUnanswered(context, search))) continue;
    const { picker, words } = search;
    const message = context.text('chooseMatch', { label: labelOf(picker), words });
    issues.push({ path: pathOf(picker), code: 'rule', message, params: {} });
  }
  return { request: issues.length > 0 ? request : [], issues };
}
