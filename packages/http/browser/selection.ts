import { all, element, texts } from './dom.js';

/** Adds a box that ticks every row, counts the ticks, and lets Shift tick a run of rows. */
export function enhanceSelection(): void {
  const corner = document.querySelector('.results thead .pick');
  const counter = document.querySelector('.bulk output');
  if (!corner || !counter) return;
  const boxes = all<HTMLInputElement>(document, '.results tbody .pick input');
  const master = element('input', { type: 'checkbox', 'aria-label': texts.selectAll });
  let anchor = 0;

  const count = (): void => {
    const ticked = boxes.filter(({ checked }) => checked).length;
    master.checked = ticked === boxes.length;
    master.indeterminate = ticked > 0 && !master.checked;
    counter.textContent = String(ticked);
  };
  const tick = (some: readonly HTMLInputElement[], checked: boolean): void => {
    for (const box of some) box.checked = checked;
    count();
  };

  corner.append(master);
  master.addEventListener('change', () => tick(boxes, master.checked));
  for (const [index, box] of boxes.entries()) {
    box.addEventListener('click', ({ shiftKey }) => {
      const start = shiftKey ? anchor : index;
      tick(boxes.slice(Math.min(start, index), Math.max(start, index) + 1), box.checked);
      anchor = index;
    });
  }
  // Back brings the ticks again, after the script has run.
  addEventListener('pageshow', count);
}
