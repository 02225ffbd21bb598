import type { Schema } from 'omnischema';
import { isReference } from 'omnischema/fields';
import {
  actionInput,
  type Choice,
  type Choices,
  type FormNode,
  type InputNode,
  nameOf,
  pathOf,
} from 'omnischema/forms';
import { type Content, html } from 'omnischema/html';
import type { AdminContext } from '../admin-context.js';
import { findChoices, type Matches, MOST_CHOICES } from '../show/choices.js';
import { hiddenInputs } from '../show/layout.js';
import { loadTitles } from '../show/titles.js';
import { fullLabelOf } from './labels.js';
import { controlsIn } from './posted.js';
import { FIND, FOUND, type Searches } from './searches.js';
import { choicesUrl } from './type-ahead.js';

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

function statusOf({ text }: AdminContext, { choices, isCut }: Matches, search: string): string {
  if (search === '') return text('firstChoices', { count: MOST_CHOICES });
  if (choices.length === 0) return text('noChoices');
  return text(isCut ? 'firstMatches' : 'allMatches', { count: choices.length });
}

function searchControls(context: AdminContext, node: InputNode, matches: Matches, search: string): Content {
  const [name, value] = actionInput(node, 'refresh');
  const label = context.text('searchFor', { label: fullLabelOf(node) });
  // Without the hidden button in front, Enter in any box of the form would press Search.
  return html`${hiddenInputs([[FOUND + nameOf(node), search]])}<input type="submit" hidden>
<input type="search" name="${FIND}${nameOf(node)}" value="${search}" aria-label="${label}" placeholder="${context.text('searchHint')}">
<button class="omni-button" name="${name}" value="${value}" aria-label="${label}">${context.text('search')}</button>
<p class="omni-description">${statusOf(context, matches, search)}</p>`;
}

/** The script takes this away, and lets the picker itself be typed in. */
function drawFinder(
  context: AdminContext,
  owner: Schema,
  node: InputNode,
  { target, matches, search }: Picker,
): Content {
  if (!matches) return false;
  const controls = (matches.isCut || search !== '') && searchControls(context, node, matches, search);
  return html`<div class="finder" data-choices="${choicesUrl(context, owner, target)}">${controls}</div>`;
}

function drawLink(context: AdminContext, node: InputNode, { target, title }: Picker): Content {
  if (title === undefined || !context.hasPages(target)) return false;
  return html`<p class="omni-description chosen"><a href="${context.recordUrl(target, node.text)}">${context.text('open', { title })}</a></p>`;
}

function choicesOf({ text }: InputNode, { matches, title }: Picker): readonly Choice[] | undefined {
  const offered = matches?.choices ?? [];
  if (title === undefined || offered.some(({ value }) => String(value) === text)) return offered;
  const isNumeric = offered.some(({ value }) => typeof value === 'number');
  return [{ value: isNumeric ? Number(text) : text, label: title }, ...offered];
}

/** Looks up the choices for every reference in a form: one query for each schema, and one for each search. */
export async function preparePickers(
  context: AdminContext,
  owner: Schema,
  root: FormNode,
  searches: Searches,
): Promise<Pickers> {
  const references = controlsIn(root).flatMap((node) =>
    node.notation === 'reference' && isReference(node.field)
      ? { node, target: context.whole(node.field.schema) }
      : [],
  );
  const pickers = new Map<string, Picker>();
  const choices: [string, readonly Choice[] | undefined][] = [];
  for (const target of new Set(references.map((reference) => reference.target))) {
    const nodes = references.filter((reference) => reference.target === target).map(({ node }) => node);
    const titles = await loadTitles(
      context,
      target,
      nodes.map(({ text }) => text),
    );
    const unsearched = await findChoices(context, target);
    for (const node of nodes) {
      const search = searches.get(nameOf(node)) ?? '';
      const matches = node.isReadOnly
        ? undefined
        : search
          ? await findChoices(context, target, search)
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
      return picker && [drawFinder(context, owner, node, picker), drawLink(context, node, picker)];
    },
  };
}
