import type { Schema } from 'omnischema';
import {
  actionInput,
  type Choice,
  type Choices,
  type FormNode,
  type InputNode,
  labelOf,
  nameOf,
  pathOf,
} from 'omnischema/forms';
import { type Content, html } from 'omnischema/html';
import { isReference } from 'omnischema/store';
import type { AdminVisit } from '../admin-visit.js';
import { findChoices, type Matches, MOST_CHOICES } from '../show/choices.js';
import { hiddenInputs } from '../show/layout.js';
import { loadTitles } from '../show/titles.js';
import { controlsIn, type Posted } from './nodes.js';

/** What `renderForm` needs to draw the references of a form. */
export interface Pickers {
  readonly choices: Choices;
  readonly afterControl: (node: InputNode) => Content;
}

interface Picker {
  readonly target: Schema;
  readonly search: string;
  readonly matches: Matches | undefined;
  /** Of the record that is chosen now. */
  readonly title: string | undefined;
}

/** These begin the names of a search box, and of the words that its page was drawn for. `readForm` ignores both. */
const FIND = '$find:';
const FOUND = '$found:';
const MOST_SEARCHES = 25;

function searchesIn(posted: Posted, prefix: string): Map<string, string> {
  const entries = posted.filter(
    ([name, value]) => name.startsWith(prefix) && typeof value === 'string' && value !== '',
  );
  return new Map(
    entries.slice(0, MOST_SEARCHES).map(([name, value]) => [name.slice(prefix.length), value as string]),
  );
}

/** Enter in a search box presses the button that saves. So new words in one count as a press of its own button. */
export function pendingSearch(root: FormNode, posted: Posted): [name: string, value: string] | undefined {
  const [wanted, shown] = [searchesIn(posted, FIND), searchesIn(posted, FOUND)];
  const node = controlsIn(root).find((control) => wanted.get(nameOf(control)) !== shown.get(nameOf(control)));
  return node && actionInput(node, 'refresh');
}

function statusOf(visit: AdminVisit, { choices, isCut }: Matches, search: string): string {
  if (isCut)
    return `The list above holds the first ${MOST_CHOICES}${search && ' matches'}. Search to narrow it.`;
  return choices.length > 0
    ? `The list above holds ${visit.counted(choices.length, 'match', 'matches')}.`
    : 'Nothing matches.';
}

function drawSearch(visit: AdminVisit, node: InputNode, { matches, search }: Picker): Content {
  if (!matches || (!matches.isCut && search === '')) return false;
  const [name, value] = actionInput(node, 'refresh');
  const label = `Search for ${labelOf(node)}`;
  // Without the hidden button in front, Enter in any box of the form would press Search.
  return html`<div class="finder">${hiddenInputs([[FOUND + nameOf(node), search]])}<input type="submit" hidden>
<input type="search" name="${FIND}${nameOf(node)}" value="${search}" aria-label="${label}" placeholder="Search by text or id">
<button class="omni-button" name="${name}" value="${value}" aria-label="${label}">Search</button>
</div><p class="omni-description">${statusOf(visit, matches, search)}</p>`;
}

function drawLink(visit: AdminVisit, node: InputNode, { target, title }: Picker): Content {
  if (title === undefined || !visit.hasPages(target)) return false;
  return html`<p class="omni-description"><a href="${visit.recordUrl(target, node.text)}">Open ${title}</a></p>`;
}

function choicesOf({ text }: InputNode, { matches, title }: Picker): readonly Choice[] | undefined {
  const offered = matches?.choices ?? [];
  if (title === undefined || offered.some(({ value }) => String(value) === text)) return offered;
  const isNumeric = offered.some(({ value }) => typeof value === 'number');
  return [{ value: isNumeric ? Number(text) : text, label: title }, ...offered];
}

/** Looks up the choices for every reference in a form: one query for each schema, and one for each search. */
export async function preparePickers(visit: AdminVisit, root: FormNode, posted: Posted): Promise<Pickers> {
  const searches = searchesIn(posted, FIND);
  const byTarget = new Map<Schema, InputNode[]>();
  for (const node of controlsIn(root)) {
    if (node.notation !== 'reference' || !isReference(node.field)) continue;
    const target = visit.whole(node.field.schema);
    const nodes = byTarget.get(target) ?? [];
    nodes.push(node);
    byTarget.set(target, nodes);
  }

  const pickers = new Map<string, Picker>();
  const choices: [string, readonly Choice[] | undefined][] = [];
  for (const [target, nodes] of byTarget) {
    const titles = await loadTitles(
      visit,
      target,
      nodes.map(({ text }) => text),
    );
    const unsearched = await findChoices(visit, target);
    for (const node of nodes) {
      const search = searches.get(nameOf(node)) ?? '';
      const matches = node.isReadOnly
        ? undefined
        : search
          ? await findChoices(visit, target, search)
          : unsearched;
      const picker = { target, search, matches, title: titles.get(node.text) };
      pickers.set(nameOf(node), picker);
      // Whoever may not list the records gets a box for an id.
      if (matches || node.isReadOnly) choices.push([pathOf(node).join('.'), choicesOf(node, picker)]);
    }
  }
  return {
    choices: Object.fromEntries(choices),
    afterControl(node) {
      const picker = pickers.get(nameOf(node));
      return picker && [drawSearch(visit, node, picker), drawLink(visit, node, picker)];
    },
  };
}
