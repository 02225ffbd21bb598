import type { Choices, FileUrl, FormNode, InputNode, NodeIssues } from 'omnischema/forms';
import type { BrowserChecks } from './browser-checks.js';
import type { Conditions } from './conditions.js';
import type { Content } from './markup.js';

/** The state of drawing one form. */
export interface Page {
  readonly issues: NodeIssues;
  readonly choices: Choices | undefined;
  readonly afterControl: ((node: InputNode) => Content) | undefined;
  readonly fileUrl: FileUrl | undefined;
  readonly conditions: Conditions;
  readonly checks: BrowserChecks;
  /** The nodes that have an element, to which the summary can link. */
  readonly drawn: Set<FormNode>;
  /** The node whose element takes the focus when the page loads. */
  readonly focus: FormNode | undefined;
  hasButtons: boolean;
}

export function errorOf(node: FormNode, { issues }: Page): string | undefined {
  return issues
    .get(node)
    ?.map(({ message }) => message)
    .join(' ');
}
