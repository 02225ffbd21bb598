import type { MessageParams, Translate } from 'omnischema';

const ENGLISH = {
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

export type FormTextKey = keyof typeof ENGLISH;

/**
 * One of a form's own texts. `translate` is asked for it under the key `form.<key>`.
 *
 * @example
 * formText('removeNamed', { label: 'Phone 2' }); // 'Remove Phone 2'
 */
export function formText(key: FormTextKey, params: MessageParams = {}, translate?: Translate): string {
  return (
    translate?.(`form.${key}`, params) ??
    ENGLISH[key].replace(/\{(\w+)\}/g, (_, name: string) => String(params[name]))
  );
}
