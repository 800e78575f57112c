/** Which atoms a body covers. Many bodies share a part, so the verdicts on each part are remembered. */
import type { Budget } from "../../task/budget.ts";
import { FAULT } from "../language/method.ts";
import { type Goal, keyOf } from "../language/rule.ts";
import type { Row } from "../target/concept.ts";
import { BodyProver, independentParts } from "./prover.ts";
import { MOST_CACHED_WORDS } from "../language/tuning.ts";

/** The three words that a part has for every 32 atoms: which were tried, hold, and went wrong. */
const TRIED = 0, HOLDING = 1, FAULTY = 2, WORDS = 3;

/** Goals that share only the head's variables with the rest of a body. */
export interface BodyPart {
  readonly prover: BodyProver;
  /** Its verdicts on each list of atoms. */
  readonly verdicts: Map<readonly Row[], Int32Array>;
}

/** Tries bodies on lists of atoms, 32 atoms at a time. */
export class Verdicts {
  /** The atoms that went wrong in the last call of {@linkcode Verdicts.covered}, as bits. */
  faulty = 0;
  readonly #given: number;
  readonly #budget: Budget;
  readonly #parts = new Map<string, BodyPart>();
  #words = 0;

  /** `given` is the number of slots that an atom's row fills. */
  constructor(given: number, budget: Budget) {
    this.#given = given;
    this.#budget = budget;
  }

  /** The parts of a body, in order. */
  partsOf(goals: readonly Goal[]): BodyPart[] {
    if (this.#words > MOST_CACHED_WORDS) {
      this.#parts.clear();
      this.#words = 0;
    }
    return independentParts(goals, this.#given).map((goals) => {
      const key = keyOf(goals, this.#given);
      let part = this.#parts.get(key);
      if (part === undefined) {
        part = { prover: new BodyProver(goals, this.#given, this.#budget), verdicts: new Map() };
        this.#parts.set(key, part);
        // A prover takes about as much memory as this many words.
        this.#words += 100;
      }
      return part;
    });
  }

  /** Which of the 32 `rows` from `32 * word` on all the parts hold of, as bits. */
  covered(parts: readonly BodyPart[], rows: readonly Row[], word: number): number {
    let left = -1 >>> Math.max(0, 32 * word + 32 - rows.length) | 0;
    this.faulty = 0;
    for (let p = 0; p < parts.length && left !== 0; p++) {
      const { prover } = parts[p], verdicts = this.#verdictsOn(parts[p], rows), at = WORDS * word;
      for (let open = left & ~verdicts[at + TRIED]; open !== 0; open &= open - 1) {
        const bit = open & -open, verdict = prover.proves(rows[32 * word + 31 - Math.clz32(bit)]);
        if (verdict !== 0) verdicts[at + (verdict === FAULT ? FAULTY : HOLDING)] |= bit;
      }
      verdicts[at + TRIED] |= left;
      this.faulty |= left & verdicts[at + FAULTY];
      left &= verdicts[at + HOLDING];
    }
    this.#budget.spend(1 + parts.length);
    return left;
  }

  #verdictsOn({ verdicts }: BodyPart, rows: readonly Row[]): Int32Array {
    let words = verdicts.get(rows);
    if (words === undefined) {
      verdicts.set(rows, words = new Int32Array(WORDS * (rows.length + 31 >> 5)));
      this.#words += words.length / WORDS;
    }
    return words;
  }
}
