/** Keeps the items of the highest worth. Of equal ones it prefers the earlier. */
export class Shortlist<T> {
  /** Whether any item has been let go. */
  hasDropped = false;
  readonly #size: number;
  #entries: { item: T; worth: number }[] = [];
  #least: number;

  /** Items of no more than the `least` worth are never kept. */
  constructor(size: number, least = -Infinity) {
    this.#least = least;
    this.#size = size;
  }

  /** Considers an item. */
  add(item: T, worth: number): void {
    if (worth > this.#least && this.#entries.push({ item, worth }) > 2 * this.#size) this.#trim();
  }

  /** The items, best first. */
  best(): T[] {
    this.#trim();
    return this.#entries.map(({ item }) => item);
  }

  #trim(): void {
    this.#entries.sort((a, b) => b.worth - a.worth);
    if (this.#entries.length <= this.#size) return;
    this.#entries.length = this.#size;
    this.#least = this.#entries[this.#size - 1].worth;
    this.hasDropped = true;
  }
}
