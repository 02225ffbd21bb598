import type { MessageParams, Translate } from 'omnischema';

const CORE_TEXTS = {
  submit: 'Save',
  add: 'Add',
  addTo: 'Add to {label}',
  open: 'Add {label}',
  remove: 'Remove',
  removeNamed: 'Remove {label}',
  moveUp: 'Move {label} up',
  moveDown: 'Move {label} down',
  row: '{label} {number}',
  key: 'Name',
  value: 'Value',
  kind: 'Kind',
  none: 'None',
  choose: 'Choose…',
  refresh: 'Update form',
  keepSecret: 'Leave blank to keep the current one.',
  cancel: 'Cancel',
  clear: 'Clear',
  searching: 'Searching…',
  noMatches: 'No matches',
  searchFailed: 'The search failed.',
  failed: 'The form could not be saved. Try again.',
  summary: 'There is a problem',
  unreadable: '{label} must be sent once, as text.',
  tooLarge: 'The form holds too much to be read.',
};

const ENGLISH = {
  ...CORE_TEXTS,
  retypeSecret: 'Type it again: it is never sent back to the page.',
  calendar: 'Pick {label} from a calendar',
  checking: 'Checking…',
  dateLetters: 'DMY',
  chooseMatch: 'Choose {label} from the list.',
  needsTime: '{label} needs a time as well, such as 14:30.',
  thousands: '{label} could be read in two ways. Type {whole} or {fraction}.',
};

/** The keys that a catalogue must have. It may leave out the others, which then stay English. */
export type FormTextKey = keyof typeof CORE_TEXTS;
export type TextKey = keyof typeof ENGLISH;

/** Words the texts of a table, so that a form loads those of steps or uploads only if it has any. */
export function createWording<Key extends string>(
  english: Readonly<Record<Key, string>>,
): (key: Key, params?: MessageParams, translate?: Translate) => string {
  // Each text is split once, so that its odd parts name parameters. A long list words several buttons for each row.
  const partsByKey: Partial<Record<Key, string[]>> = {};
  return (key, params = {}, translate) =>
    translate?.(`form.${key}`, params) ??
    (partsByKey[key] ??= english[key].split(/[{}]/)).reduce(
      (text, part, index) => text + (index % 2 ? String(params[part]) : part),
    );
}

/**
 * One of a form's own texts. `translate` is asked for it under the key `form.<key>`.
 *
 * @example
 * formText('removeNamed', { label: 'Phone 2' }); // 'Remove Phone 2'
 */
export const formText = /* @__PURE__ */ createWording<TextKey>(ENGLISH);
