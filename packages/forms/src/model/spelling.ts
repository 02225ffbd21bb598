import { controlTypes } from './control-types.js';
import { drawnField } from './fields.js';
import type { FormContext, InputNode, Spelling } from './nodes.js';

/** What a number input submits, in any locale. */
export const MACHINE_NUMBER = /^-?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i;

export const isTemporal = ({ notation }: InputNode): boolean => /date|time/.test(notation);

export const hasDecimalComma = ({ locale = 'en', cache }: FormContext): boolean =>
  (cache.hasDecimalComma ??= (1.5).toLocaleString(locale).includes(','));

/** How a locale writes 22 November 2001. Other scripts and calendars get the ISO form, which reads alike everywhere. */
function sampleDay(locale: string | undefined): string {
  const style = { year: 'numeric', month: '2-digit', day: '2-digit', timeZone: 'UTC' } as const;
  const sample = locale ? new Date('2001-11-22').toLocaleDateString(locale, style) : '';
  return /^(?:\d\d[./ -]+){2}2001\.?$|^2001[./ -]+11[./ -]+22\.?$/.test(sample) ? sample : '2001-11-22';
}

/** The parts of a day, in the order and with the separators of the form's locale. */
export function spellDay(form: FormContext, year: string, month: string, day: string): string {
  const sample = (form.cache.sampleDay ??= sampleDay(form.locale));
  return sample.replace(/\d+/g, (part) => (part === '22' ? day : part === '11' ? month : year));
}

/** Text in a machine format, as a control with the node's spelling shows it. Other text stays as it is. */
export function respell({ spelling, notation, form }: InputNode, text: string): string {
  if (spelling !== 'locale') return text;
  if (notation === 'number')
    return hasDecimalComma(form) && MACHINE_NUMBER.test(text) ? text.replace('.', ',') : text;
  return text.replace(/^(\d{4})-(\d\d)-(\d\d)(T?)/, (_, year: string, month: string, day: string, time) =>
    time ? `${spellDay(form, year, month, day)} ` : spellDay(form, year, month, day),
  );
}

/** A browser's number and date inputs follow its own language, and report what they cannot read as blank. */
export function usualSpelling(node: InputNode): Spelling {
  const { notation, field, form } = node;
  if (notation !== 'number' && !isTemporal(node)) return 'machine';
  const drawn = drawnField(field);
  const type = (drawn.kind === 'scalar' && controlTypes.find(drawn.type)?.type) || 'text';
  if (type !== 'text' && !(type === 'number' && hasDecimalComma(form))) return 'machine';
  return notation === 'number' || form.locale ? 'locale' : 'picker';
}

/** "1.500" in machine format, where points group thousands. The needless zero shows that it may be no such format. */
export function mayBeThousands({ spelling, notation, text, field, form }: InputNode): boolean {
  if (spelling !== 'machine' || notation !== 'number' || (field.validation.scale ?? 0) > 2) return false;
  return /^-?[1-9]\d{0,2}\.\d\d0$/.test(text.trim()) && hasDecimalComma(form);
}
