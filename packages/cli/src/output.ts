import { once } from 'node:events';

const CHUNK_LENGTH = 64_000;

/** Writes many short texts in few calls, and waits for a slow reader rather than filling the memory. */
export class Output {
  readonly #stream: NodeJS.WritableStream;
  #pending = '';

  constructor(stream: NodeJS.WritableStream) {
    this.#stream = stream;
  }

  /** True when it is time to `flush`. */
  add(text: string): boolean {
    this.#pending += text;
    return this.#pending.length >= CHUNK_LENGTH;
  }

  async flush(): Promise<void> {
    const text = this.#pending;
    this.#pending = '';
    if (text !== '' && !this.#stream.write(text)) await once(this.#stream, 'drain');
  }
}

/** Text from a file, such as a key, must not move the cursor or begin a line of its own. */
export function printable(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
