/** Lets a caller watch a long operation on metarules, and end it early. */
export interface Stoppable {
  /**
   * Told often how far the work has come; `total` is 0 when it is not known. Once it gives true it
   * must keep doing so, and the result is what has been found so far.
   */
  readonly stops?: (done: number, total: number) => boolean;
}

/** The steps that an operation may take. A step builds or compares about one symbol. */
export class Work {
  #left: number;
  readonly #stops: () => boolean;
  readonly #whole: Work | undefined;

  /** Allows some steps, unless `stops` gives true first. Those of a part count in its `whole`. */
  constructor(steps: number, stops: () => boolean, whole?: Work) {
    this.#left = steps;
    this.#stops = stops;
    this.#whole = whole;
  }

  /** Whether the work has had to end. */
  get isOver(): boolean {
    return this.#left < 0;
  }

  /** Counts steps, and tells whether the work may go on. */
  spend(steps: number): boolean {
    this.#left -= steps;
    const mayGoOn = this.#whole === undefined ? !this.#stops() : this.#whole.spend(steps);
    if (!mayGoOn) this.#left = -1;
    return !this.isOver;
  }

  /** A share of the steps that are left. What it does not use stays for the rest of the work. */
  part(share: number): Work {
    return new Work(this.#left * share, this.#stops, this);
  }
}
