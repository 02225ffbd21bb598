// Runs in the browser. It times the scripts' work, and leaves out layout and painting, which are the browser's.
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { forms } from './forms.jsx';

const KEYSTROKES = 100;
const nextTask = () => new Promise((resolve) => setTimeout(resolve));

/** Resolves after the promises and the React work that are already queued. */
function settled() {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(0);
  });
}

async function type(input) {
  const start = performance.now();
  for (let count = 1; count <= KEYSTROKES; count++) {
    // Assigning to `value` would hide the change from React.
    Reflect.set(HTMLInputElement.prototype, 'value', `Blue ${count}`, input);
    input.dispatchEvent(new InputEvent('input', { bubbles: true }));
    await settled();
  }
  if (input.value !== `Blue ${KEYSTROKES}`) throw new Error('The form lost what was typed.');
  return (performance.now() - start) / KEYSTROKES;
}

globalThis.measure = async (name, withTyping) => {
  const container = document.body.appendChild(Object.assign(document.createElement('div'), { hidden: true }));
  const root = createRoot(container);
  const start = performance.now();
  flushSync(() => root.render(forms[name]));
  await settled();
  const render = performance.now() - start;
  const inputs = container.querySelectorAll('input');
  if (inputs.length !== 1000) throw new Error(`${name} drew ${inputs.length} inputs.`);
  await nextTask();
  const keystroke = withTyping ? await type(inputs[502]) : Infinity;
  root.unmount();
  container.remove();
  return { render, keystroke };
};
