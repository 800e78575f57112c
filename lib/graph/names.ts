import { InputError, type Place } from "../logic/input_error.ts";
import { didYouMean } from "../logic/nearest.ts";

/** Numbers names in the order in which they are first seen. */
export class NameIndex {
  /** The names, by number. */
  readonly list: string[] = [];
  readonly #kind: string;
  readonly #numbers = new Map<string, number>();

  /** `kind` is what messages call one of them. */
  constructor(kind: string) {
    this.#kind = kind;
  }

  /** The number of a name, which gets the next one if it is new. */
  add(name: string): number {
    let number = this.#numbers.get(name);
    if (number === undefined) this.#numbers.set(name, number = this.list.push(name) - 1);
    return number;
  }

  /** Whether a name has a number. */
  has(name: string): boolean {
    return this.#numbers.has(name);
  }

  /** The number of a name that the user gave, and that must be known. */
  find(name: string, place?: Place): number {
    if (this.has(name)) return this.add(name);
    const mend = didYouMean(name, this.list, `spell it as the triples do, as in ${this.list[0]}`);
    throw new InputError(`the graph has no ${this.#kind} ${JSON.stringify(name)}`, mend, place);
  }
}

/** The names of a graph's entities and relations. */
export class Vocabulary {
  readonly entities: NameIndex = new NameIndex("entity");
  readonly relations: NameIndex = new NameIndex("relation");

  /** The names of a row of relation, subject and object, in the order of a file of triples. */
  triple([relation, subject, object]: readonly number[]): string[] {
    const { list } = this.entities;
    return [list[subject], this.relations.list[relation], list[object]];
  }
}
