/** First in, first out. An array's `shift` takes time in proportion to its length once that is large. */
export class Queue<Item> {
  #incoming: Item[] = [];
  #outgoing: Item[] = [];

  get size(): number {
    return this.#incoming.length + this.#outgoing.length;
  }

  add(item: Item): void {
    this.#incoming.push(item);
  }

  /** The oldest item. The queue must not be empty. */
  take(): Item {
    if (this.#outgoing.length === 0)
      [this.#outgoing, this.#incoming] = [this.#incoming.reverse(), this.#outgoing];
    return this.#outgoing.pop() as Item;
  }

  clear(): void {
    this.#incoming = [];
    this.#outgoing = [];
  }
}
