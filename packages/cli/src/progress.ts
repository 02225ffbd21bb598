const REDRAW_INTERVAL = 200;
const ERASE_LINE = '\r\u001b[K';

interface Terminal {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** One line of progress, on a terminal only, and only once the work has taken a moment. */
export class Progress {
  readonly #terminal: Terminal;
  #drawnAt = performance.now();
  #isShowing = false;

  constructor(terminal: Terminal = process.stderr) {
    this.#terminal = terminal;
  }

  update(activity: string, done: number, total?: number): void {
    if (!this.#terminal.isTTY || performance.now() - this.#drawnAt < REDRAW_INTERVAL) return;
    const amount = total ? `${Math.floor((100 * done) / total)}%` : done.toLocaleString('en');
    this.#terminal.write(`${ERASE_LINE}${activity}… ${amount}`);
    this.#drawnAt = performance.now();
    this.#isShowing = true;
  }

  /** Mock overrides that change nothing. They are asked for once for each record, which is how progress is known. */
  asOverrides(activity: string, total: number): (index: number) => Record<string, never> {
    return (index) => {
      this.update(activity, index, total);
      return {};
    };
  }

  clear(): void {
    if (this.#isShowing) this.#terminal.write(ERASE_LINE);
    this.#isShowing = false;
  }
}
