import { type Draft, type Literal, NEW } from "./draft.ts";
import type { Language } from "./language.ts";
import type { Word } from "./vocabulary.ts";

/** Decides which literals may follow the body of one draft. */
export class Scope {
  /** The draft. */
  readonly draft: Draft;
  /** The language. */
  readonly language: Language;
  /** The head's outputs that the body has not bound yet. */
  readonly #unbound: readonly number[];

  /** Looks at a draft. */
  constructor(draft: Draft, language: Language) {
    const { head, body } = draft;
    const given = head.args.filter((_, i) => head.word.modes?.[i] !== "out");
    const bound = [...given, ...body.flatMap(({ args }) => args)];
    this.draft = draft;
    this.language = language;
    this.#unbound = head.args.filter((v) => !bound.includes(v));
  }

  /** Whether a variable's type lets it stand as one of a word's arguments. */
  fits(word: Word, column: number, variable: number): boolean {
    const wanted = word.types[column];
    return variable === NEW || wanted === undefined ||
      (this.draft.types[variable] ?? wanted) === wanted;
  }

  /** Whether a literal is well typed, well moded and not in the clause already. */
  admits({ word, args }: Literal): boolean {
    const isReady = (v: number, i: number) =>
      !this.language.moded || word.modes?.[i] !== "in" || (v !== NEW && !this.#unbound.includes(v));
    const isSame = (other: Literal) =>
      other.word === word && other.args.every((v, i) => v === args[i]);
    return args.every((v, i) => this.fits(word, i, v) && isReady(v, i)) &&
      !isSame(this.draft.head) && !this.draft.body.some(isSame);
  }
}
