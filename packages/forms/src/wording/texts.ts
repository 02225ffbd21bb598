import type { MessageParams, Translate } from 'omnischema';

/** What a plain form in a browser may say. */
const CONTROL_TEXTS = {
  submit: 'Save',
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
  keepSecret: 'Leave blank to keep the current one.',
  searching: 'Searching…',
  noMatches: 'No matches',
  searchFailed: 'The search failed.',
  failed: 'The form could not be saved. Try again.',
  summary: 'There is a problem',
  calendar: 'Pick {label} from a calendar',
  checking: 'Checking…',
  dateLetters: 'DMY',
  chooseMatch: 'Choose {label} from the list.',
  needsTime: '{label} needs a time as well, such as 14:30.',
  thousands: '{label} could be read in two ways. Type {whole} or {fraction}.',
};

/** What only a posted page, steps, an upload control or Material UI may say. */
const OTHER_TEXTS = {
  add: 'Add',
  refresh: 'Update form',
  cancel: 'Cancel',
  clear: 'Clear',
  unreadable: '{label} must be sent once, as text.',
  tooLarge: 'The form holds too much to be read.',
  retypeSecret: 'Type it again: it is never sent back to the page.',
  secretMissing: '{label} was not saved. Type it again, or save once more to go on without it.',
  fileMissing: '{label} was not saved. Choose it again, or save once more to go on without it.',
  rowsChanged: '{label} changed after this page was opened. Check the rows, then save again.',
  kindChanged: '{label} is now of another kind. Check it, then save again.',
  twoDates: '{label} was both typed and picked. Check it, then save again.',
  back: 'Back',
  next: 'Next',
  steps: 'Steps',
  stepOf: 'Step {number} of {count}',
  stepHasIssues: 'has a problem',
  chooseFile: 'Choose a file',
  replaceFile: 'Replace',
  rechooseFile: 'Choose the file again: it could not be kept.',
};

export type ControlTextKey = keyof typeof CONTROL_TEXTS;
type TextKey = ControlTextKey | keyof typeof OTHER_TEXTS;

/** The keys that a catalogue must have. It may leave out the others, which then stay English. */
export type FormTextKey =
  | 'submit'
  | 'add'
  | 'addTo'
  | 'open'
  | 'remove'
  | 'removeNamed'
  | 'moveUp'
  | 'moveDown'
  | 'refresh'
  | 'cancel'
  | 'row'
  | 'key'
  | 'value'
  | 'kind'
  | 'none'
  | 'choose'
  | 'clear'
  | 'keepSecret'
  | 'searching'
  | 'noMatches'
  | 'searchFailed'
  | 'failed'
  | 'summary'
  | 'unreadable'
  | 'tooLarge';

function createWording<Key extends string>(
  ...tables: Partial<Record<Key, string>>[]
): (key: Key, params?: MessageParams, translate?: Translate) => string {
  const english = Object.assign({}, ...tables) as Record<Key, string>;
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
export const formText = /* @__PURE__ */ createWording<TextKey>(CONTROL_TEXTS, OTHER_TEXTS);

/** As `formText` for the texts of a plain form in a browser, whose bundle then lacks the others. */
export const controlText = /* @__PURE__ */ createWording(CONTROL_TEXTS);
