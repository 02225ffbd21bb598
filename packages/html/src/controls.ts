import {
  type Attributes,
  calendarName,
  type Control,
  describeControl,
  formText,
  type InputNode,
  lookUpByPath,
  setSpelling,
  setText,
} from 'omnischema/forms';
import { withoutChecks } from './browser-checks.js';
import { drawFileControl } from './file-control.js';
import { drawByRule, hasOwnMarkup } from './html-types.js';
import { attributes, Html, html } from './markup.js';
import { errorOf, type Page } from './page.js';
import { marks, notes, refreshButton } from './parts.js';

function select(node: InputNode, { options, text }: Control, own: Attributes, { conditions }: Page): Html {
  const drawn = options.map(({ value, label }) => {
    const state = { value, selected: value === text, 'data-shows': conditions.shownBy(node, value) };
    return html`<option${attributes(state)}>${label}</option>`;
  });
  return html`<select${attributes(own)}>${drawn}</select>`;
}

function element(node: InputNode, control: Control, own: Attributes, page: Page): Html {
  const { widget, text } = control;
  if (widget === 'select') return select(node, control, own, page);
  if (widget === 'input') return html`<input${attributes({ ...own, value: text || undefined })}>`;
  if (widget === 'textarea') {
    const rows = Math.min(Math.max(text.split('\n').length, 3), 12);
    // The parser drops a line end that follows the tag.
    return html`<textarea${attributes({ rows, ...own })}>${/^[\r\n]/.test(text) && '\n'}${text}</textarea>`;
  }
  const { conditions } = page;
  const state = {
    checked: text !== '',
    'data-shows': conditions.shownBy(node, 'true'),
    'data-hides': conditions.shownBy(node, ''),
  };
  return html`<input${attributes({ ...own, ...state })}>`;
}

function radios(node: InputNode, control: Control, own: Attributes, page: Page): Html {
  const { id, name, required, disabled, autofocus, ...group } = own;
  const chosen = Math.max(
    control.options.findIndex(({ value }) => value === control.text),
    0,
  );
  const drawn = control.options.map(({ value, label }, index) => {
    // The summary's link leads to the radio that Tab would reach.
    const entry = index === chosen && { id, autofocus };
    const state = { ...entry, name, value, required, disabled, checked: value === control.text };
    const shows = page.conditions.shownBy(node, value);
    return html`<label class="omni-choice"><input type="radio"${attributes({ ...state, 'data-shows': shows })}> ${label}</label>`;
  });
  return html`<fieldset role="radiogroup"${attributes(group)}><legend class="omni-label">${control.label}</legend><div class="omni-choices">${drawn}</div></fieldset>`;
}

function labelled(node: InputNode, control: Control, page: Page): Html {
  const { id, label, widget, unit, calendar } = control;
  const custom =
    node.role === 'value' && node.field.kind === 'scalar' ? drawByRule(control, node.field) : undefined;
  const own = {
    ...control.attributes,
    autofocus: node === page.focus,
    ...(!(custom instanceof Html) && custom),
  };
  if (node.notation === 'file' && !(custom instanceof Html)) return drawFileControl(node, control, own, page);
  if (widget === 'radio' && !(custom instanceof Html)) return radios(node, control, own, page);
  const drawn = custom instanceof Html ? custom : element(node, control, own, page);
  const caption = html`<label class="omni-label" for="${id}">${label}</label>`;
  if (widget === 'checkbox' || widget === 'toggle')
    return html`<div class="omni-choice">${drawn} ${caption}</div>`;
  if (calendar) {
    // Only the stylesheet can make it look like a button, and a date that a browser restored would go unseen.
    const picker = attributes({
      ...calendar,
      value: undefined,
      name: calendarName(node),
      autocomplete: 'off',
    });
    return html`${caption} <div class="omni-date">${drawn}<span class="omni-calendar" hidden><input${picker}></span></div>`;
  }
  return html`${caption} ${unit ? html`<div class="omni-amount">${drawn} <span class="omni-unit">${unit}</span></div>` : drawn}`;
}

/** One control with its label, messages and hidden inputs. In a grid its element is the cell, too. */
export function drawControl(node: InputNode, page: Page, cell?: Attributes): Html {
  page.drawn.add(node);
  const choices = lookUpByPath(page.choices, node);
  if (
    node.notation === 'reference' &&
    choices?.length &&
    choices.every(({ value }) => typeof value === 'number')
  ) {
    node.hasNumericIds = true;
  }
  // A caller may hand over the very body that was posted.
  if (node.notation === 'secret' && node.text !== '') {
    node.needsRetyping = true;
    setText(node, '');
  }
  const isUnchecked = page.checks === 'none' && node.notation !== 'number';
  setSpelling(node, choices || hasOwnMarkup(node.field) ? 'machine' : isUnchecked ? 'locale' : undefined);
  const isLost = node.needsRetyping && node.notation === 'secret' && !node.isReadOnly;
  const hint = isLost ? formText('retypeSecret', {}, node.form.translate) : undefined;
  const described = describeControl(node, { error: errorOf(node, page), hint, choices });
  const control =
    page.checks === 'dates' ? { ...described, attributes: withoutChecks(described.attributes) } : described;
  const button = node.role === 'kind' && !node.isReadOnly ? 'always' : page.conditions.buttonOf(node);
  const state = attributes({ ...cell, 'data-required': control.isRequired });
  return html`<div class="omni-field"${state}>${labelled(node, control, page)}${notes(control)}${page.afterControl?.(node)}${marks(node)}${button && refreshButton(node, page, button === 'unstyled')}</div>`;
}
