export { idOf, lookUpByPath, nameOf, pathOf } from './model/paths.js';
export { acceptOf, describeFile, type FileUrl, type ShownFile } from './controls/file.js';
export { setLocale } from './values/locale.js';
export { type Attributes, defineControlType } from './model/control-types.js';
export { type Caption, type Control, type ControlState, describeControl } from './controls/control.js';
export { isOnStep, type Progress, progressAt, type Step, stepsOf } from './controls/steps.js';
export { describeTable, type Table, tableColumnOf } from './controls/table.js';
export { labelOf, placeOf } from './wording/labels.js';
export {
  type Action,
  columnsOf,
  describeSection,
  type FieldGroup,
  fieldGroups,
  hasChoice,
  rowActions,
  type Section,
} from './controls/layout.js';
export { controlText, type FormTextKey, formText } from './wording/texts.js';
export { type Trigger, triggerOf } from './controls/triggers.js';
export { createForm } from './model/create-form.js';
export {
  addRow,
  moveRow,
  openGroup,
  removeGroup,
  removeRow,
  setSpelling,
  setText,
  setValue,
} from './model/edit.js';
export type {
  Choice,
  Choices,
  EntryNode,
  FormNode,
  FormOptions,
  GroupNode,
  InputNode,
  ListNode,
  ParentNode,
  UnionNode,
} from './model/nodes.js';
export { ancestry, nodesIn } from './model/nodes.js';
export { decodeKey, type FormBody } from './submission/body.js';
export {
  actionInput,
  calendarName,
  clearName,
  hiddenInputs,
  type Submitted,
  toSubmitted,
} from './submission/marks.js';
export { FORM_OPTIONS, type FormResult, readForm, restoreForm, submitForm } from './submission/read-form.js';
export { pagesOf, stepInput } from './submission/pages.js';
export { hasFiles, stageFiles } from './submission/stage-files.js';
export { findNode } from './values/find.js';
export { applies, isOnPage, liveValue } from './values/live.js';
export { checkForm, type FormVerdict, type NodeIssues, parseForm, placeIssues } from './values/parse-form.js';
export { isDirty, keptRows } from './values/reading.js';
export { type Snapshot, takeSnapshot } from './values/snapshot.js';
