/** Amounts with up to this many decimals are added as whole numbers, without any text. */
const USUAL_SCALE = 4;
const USUAL_FACTOR = 10_000;
/** Up to here a double has digits to spare, so its shortest decimal is the one with the usual scale. */
const MOST_UNITS = 1e15;

/**
 * Adds numbers as the decimals that they print as, so that no error builds up.
 *
 * @example
 * new DecimalSum().add(0.1).add(0.2).toNumber(); // 0.3
 */
export class DecimalSum {
  #usual = 0;
  #units = 0n;
  #scale = USUAL_SCALE;

  add(value: number): this {
    const units = Math.round(value * USUAL_FACTOR);
    if (units / USUAL_FACTOR === value && Math.abs(units) + Math.abs(this.#usual) < MOST_UNITS) {
      this.#usual += units;
      return this;
    }
    const [digits = '', exponent = 0] = String(value).split('e');
    const [whole, fraction = ''] = digits.split('.');
    this.#addUnits(BigInt(whole + fraction), fraction.length - Number(exponent));
    return this;
  }

  /** The number nearest to the total. */
  toNumber(): number {
    return Number(this.toString());
  }

  /** The total, with an exponent. */
  toString(): string {
    this.#addUnits(BigInt(this.#usual), USUAL_SCALE);
    this.#usual = 0;
    return `${this.#units}e-${this.#scale}`;
  }

  #addUnits(units: bigint, scale: number): void {
    const finest = Math.max(scale, this.#scale);
    this.#units = this.#units * 10n ** BigInt(finest - this.#scale) + units * 10n ** BigInt(finest - scale);
    this.#scale = finest;
  }
}
