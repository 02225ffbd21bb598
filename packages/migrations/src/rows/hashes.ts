/** 53 bits of a text: two 32-bit multiplicative hashes, the second of which also depends on the first. */
function hashOf(text: string): number {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193);
    low ^= low >>> 15;
    high = Math.imul(high ^ low, 0x85ebca6b);
    high ^= high >>> 13;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** Many texts at eight bytes each. All are added before the first question. */
export class Hashes {
  #values = new Float64Array(1024);
  #length = 0;
  #sorted: Float64Array | undefined;

  add(text: string): void {
    if (this.#length === this.#values.length) {
      const larger = new Float64Array(this.#length * 2);
      larger.set(this.#values);
      this.#values = larger;
    }
    this.#values[this.#length++] = hashOf(text);
  }

  /** How often a text was added, up to 2. One time in 10¹⁰, a million others make this too high. */
  occurrences(text: string): number {
    const [hash, values] = [hashOf(text), this.#inOrder()];
    let [start, end] = [0, values.length];
    while (start < end) {
      const middle = (start + end) >>> 1;
      if ((values[middle] as number) < hash) start = middle + 1;
      else end = middle;
    }
    return Number(values[start] === hash) + Number(values[start + 1] === hash);
  }

  get hasRepeats(): boolean {
    return this.#inOrder().some((hash, index, values) => hash === values[index + 1]);
  }

  #inOrder(): Float64Array {
    return (this.#sorted ??= this.#values.subarray(0, this.#length).sort());
  }
}
