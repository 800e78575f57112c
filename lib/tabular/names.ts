/** The names of the predicates that stand for columns and joins. */
import { Database } from "../engine/database.ts";
import { isHook, isProtected } from "../learn/report/protected.ts";

/** A header in lower case, with underscores between its words: `Petal Length` is `petal_length`. */
export function snakeCase(header: string): string {
  const words = header.normalize("NFC").replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").toLowerCase();
  return words.match(/[\p{L}\p{M}\p{N}]+/gu)?.join("_") ?? "";
}

/** Hands out predicate names, none twice and none that Prolog has for itself. */
export class PredicateNames {
  readonly #prolog = new Database();
  readonly #taken = new Set<string>();

  /** Whether a name is neither taken nor reserved by Prolog. */
  isFree(name: string): boolean {
    return !this.#taken.has(name) && !this.#prolog.defines(name, 2) &&
      !isProtected({ name, arity: 2 }) && !isHook({ name, arity: 2 });
  }

  /** A name made of some headers. A column `length` gets `length_of`, as `length/2` is Prolog's. */
  take(...headers: string[]): string {
    const plain = headers.map(snakeCase).filter((part) => part !== "").join("_") || "column";
    let name = this.isFree(plain) || this.#taken.has(plain) ? plain : `${plain}_of`;
    for (let i = 2; !this.isFree(name); i++) name = `${plain}_${i}`;
    this.#taken.add(name);
    return name;
  }
}
