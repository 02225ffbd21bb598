import {
  type FormNode,
  formText,
  isOnStep,
  type NodeIssues,
  type Progress,
  pagesOf,
  progressAt,
  type Step,
  stepInput,
  toSubmitted,
} from 'omnischema/forms';
import { attributes, type Content, type Html, html } from './markup.js';
import { drawGroups } from './nodes.js';
import type { Page } from './page.js';
import { hiddenInput, marks } from './parts.js';

const hasIssues = (step: Step, issues: NodeIssues): boolean =>
  [...issues.keys()].some((node) => isOnStep(node, step));

/** The step to draw: the one that was posted for, unless the issues are all on others. */
export function findProgress(root: FormNode, issues: NodeIssues): Progress | undefined {
  const steps = pagesOf(root);
  const posted = root.form.step ?? 0;
  const faulty = steps.filter((step) => hasIssues(step, issues)).map(({ index }) => index);
  const progress = progressAt(steps, faulty.includes(posted) ? posted : (faulty[0] ?? posted));
  return steps.filter(({ groups }) => groups.length > 0).length > 1 ? progress : undefined;
}

function stepButton(root: FormNode, to: 'back' | Step, page: Page, content: Content, own: object): Html {
  const [name, value] = stepInput(root, to);
  return html`<button${attributes({ ...own, name, value, formnovalidate: page.checks !== 'dates' })}>${content}</button>`;
}

function stepList(root: FormNode, { shown, current }: Progress, page: Page): Html {
  const { translate } = root.form;
  const items = shown.map((step) => {
    const flag =
      hasIssues(step, page.issues) &&
      html` <span class="omni-step-flag">${formText('stepHasIssues', {}, translate)}</span>`;
    const own = { 'aria-current': step === current && 'step' };
    return html`<li>${stepButton(root, step, page, [step.title, flag], own)}</li>`;
  });
  return html`<ol class="omni-steps" aria-label="${formText('steps', {}, translate)}">${items}</ol>\n`;
}

/** The list of steps and the fields of one. What the others hold travels in hidden inputs. */
export function drawStep(root: FormNode, progress: Progress, page: Page): Html {
  const { shown, current } = progress;
  root.form.step = current.index;
  page.hasButtons = true;
  const others = (root.kind === 'group' ? root.children : []).filter((node) => !current.nodes.includes(node));
  const carried = others.flatMap((node) => Object.entries(toSubmitted(node)).map(hiddenInput));
  const count = formText(
    'stepOf',
    { number: shown.indexOf(current) + 1, count: shown.length },
    root.form.translate,
  );
  const heading = html`<h2 class="omni-step-title" tabindex="-1"${attributes({ autofocus: page.focus === root })}><small>${count}</small> ${current.title}</h2>\n`;
  return html`${marks(root)}${carried}${stepList(root, progress, page)}${heading}${drawGroups(current.groups, page)}`;
}

/** Back and Next, as far as there are such steps. */
export function stepButtons(root: FormNode, { previous, next }: Progress, page: Page): Content[] {
  const { translate, record } = root.form;
  const [name, value] = stepInput(root, 'next');
  const own = { class: `omni-button ${record === undefined ? 'omni-submit' : 'omni-next'}`, name, value };
  return [
    previous &&
      stepButton(root, 'back', page, formText('back', {}, translate), { class: 'omni-button omni-back' }),
    next && html`<button${attributes(own)}>${formText('next', {}, translate)}</button>`,
  ];
}
