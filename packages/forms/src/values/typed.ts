import { createIssue, type Issue } from 'omnischema';
import type { InputNode } from '../model/nodes.js';
import { hasDecimalComma, MACHINE_NUMBER, mayBeThousands, respell } from '../model/spelling.js';
import { formIssue } from '../wording/labels.js';

const FRACTION = /^[+-]?\d*[.,]\d+$/;
/** The one kind of fraction whose sign could group thousands instead. */
const THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const HAS_CLOCK = /:|\dT\d|\d\s?[ap]\.?m/i;

/** A number that needs no locale: one in machine format, or "12,50" and "12.50", which mean the same everywhere. */
export function plainNumber({ text, spelling, form }: InputNode): number | undefined {
  const typed = text.trim();
  if ((spelling === 'machine' || !hasDecimalComma(form)) && MACHINE_NUMBER.test(typed)) return Number(typed);
  return FRACTION.test(typed) && !THOUSANDS.test(typed) ? Number(typed.replace(',', '.')) : undefined;
}

function thousandsIssue(node: InputNode): Issue {
  const typed = node.text.trim();
  const fraction = respell({ ...node, spelling: 'locale' }, String(Number(typed.replace(',', '.'))));
  return formIssue(node, 'ambiguous', 'thousands', { whole: typed.replace(/[.,]/, ''), fraction });
}

/** A date input takes a typed "31" for the year 31. Only a field or a record that reaches so far back may mean it. */
function hasShortYear({ spelling, text, storedText, field }: InputNode): boolean {
  if (spelling !== 'picker' || !/^0\d{3}-/.test(text)) return false;
  return !storedText.startsWith('0') && !(new Date(field.validation.min as Date).getFullYear() < 1000);
}

/** Why a typed number or date may not be what was meant, given the issues that parsing found in it. */
export function doubtAbout(node: InputNode, issues: readonly Issue[] | undefined): Issue | undefined {
  const { notation, spelling, text, field, form } = node;
  if (notation === 'number') {
    const isUnread = issues?.[0]?.code === 'type' && plainNumber(node) === undefined;
    return mayBeThousands(node) || (isUnread && THOUSANDS.test(text.trim()))
      ? thousandsIssue(node)
      : undefined;
  }
  if (hasShortYear(node)) return createIssue(field, 'ambiguous', [], { cause: 'year' }, form.translate);
  const lacksClock =
    notation === 'datetime-local' && spelling !== 'machine' && !issues && !HAS_CLOCK.test(text);
  return lacksClock ? formIssue(node, 'format', 'needsTime') : undefined;
}
