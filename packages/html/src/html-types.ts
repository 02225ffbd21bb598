import { createRuleTable, type DataType, type Field, type ScalarField } from 'omnischema';
import { type Attributes, type Control, defineControlType } from 'omnischema/forms';
import { Html } from './markup.js';

/** Gives a control's whole element, or attributes to add to the usual one. */
export type DrawControl = (control: Control, field: ScalarField) => Html | Attributes;

/** Attributes for a type's control, or a function that draws it. The label and messages are drawn around it. */
export type HtmlRule = Attributes | DrawControl;

const rules = createRuleTable<HtmlRule>('html');

/**
 * Sets the control of a type and its descendants. Plain attributes reach the React forms too.
 *
 * @example
 * defineHtmlType('Colour', { type: 'color' });
 * defineHtmlType('Stars', (control) => html`<star-rating${attributes(control.attributes)}></star-rating>`);
 */
export function defineHtmlType(type: DataType | string, rule: HtmlRule): void {
  if (typeof rule !== 'function' && (typeof rule !== 'object' || rule === null)) {
    throw new TypeError("defineHtmlType takes attributes, such as { type: 'color' }, or a function.");
  }
  rules.define(type, rule);
  if (typeof rule !== 'function') defineControlType(type, rule);
}

export const hasOwnMarkup = (field: Field): boolean =>
  field.kind === 'scalar' && typeof rules.find(field.type) === 'function';

/** What the nearest rule for a field's type draws, if that rule is a function. */
export function drawByRule(control: Control, field: ScalarField): Html | Attributes | undefined {
  const rule = rules.find(field.type);
  if (typeof rule !== 'function') return undefined;
  const drawn: unknown = rule(control, field);
  if (drawn instanceof Html || (typeof drawn === 'object' && drawn !== null))
    return drawn as Html | Attributes;
  throw new TypeError(
    `The HTML rule for ${field.type.name} must return attributes, or markup made with the html\`…\` template.`,
  );
}
