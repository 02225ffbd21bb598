export { type Attributes, defineControlType } from './controls/attributes.js';
export { type Caption, type Control, type ControlState, describeControl } from './controls/control.js';
export { labelOf, placeOf } from './controls/labels.js';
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
export { type FormTextKey, formText } from './controls/texts.js';
export { type Trigger, triggerOf } from './controls/triggers.js';
export { createForm } from './model/build.js';
export { addRow, moveRow, openGroup, removeGroup, removeRow, setText, setValue } from './model/edit.js';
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
export { findNode, idOf, lookUpByPath, nameOf, pathOf } from './model/paths.js';
export type { FormBody } from './submission/body.js';
export { actionInput, hiddenInputs, type Submitted } from './submission/marks.js';
export { type FormResult, readForm, restoreForm } from './submission/read-form.js';
export { applies, liveValue } from './values/live.js';
export { type FormVerdict, type NodeIssues, parseForm, placeIssues } from './values/parse-form.js';
export { isDirty } from './values/reading.js';
