import { InputError, type Place } from "../../logic/input_error.ts";
import { hasFunctor, type Term } from "../../logic/term.ts";

/** Follows the directives `if`, `elif`, `else` and `endif` through one file. */
export class Conditionals {
  readonly #holds: (condition: Term, place: Place) => boolean;
  /** For each open `if`: whether its branch is being read, is still to come, or is past. */
  readonly #open: { state: "reading" | "waiting" | "past"; place: Place }[] = [];

  /** Starts outside any `if`. `holds` decides a condition. */
  constructor(holds: (condition: Term, place: Place) => boolean) {
    this.#holds = holds;
  }

  /** Whether to read a term of the file. `goal` is its goal, if it is a directive. */
  admits(goal: Term | undefined, place: Place): boolean {
    const last = this.#open.at(-1), isReading = last === undefined || last.state === "reading";
    if (goal === undefined) return isReading;
    const decide = (condition: Term) => this.#holds(condition, place) ? "reading" : "waiting";
    if (hasFunctor(goal, "if", 1)) {
      this.#open.push({ state: isReading ? decide(goal.args[0]) : "past", place });
      return false;
    }
    const condition = hasFunctor(goal, "elif", 1) ? goal.args[0] : goal === "else" && "true";
    if (condition === false && goal !== "endif") return isReading;
    if (last === undefined) {
      throw new InputError("no :- if comes before this directive", "add one, or remove it", place);
    }
    if (condition === false) this.#open.pop();
    else last.state = last.state === "waiting" ? decide(condition) : "past";
    return false;
  }

  /** Refuses a file that ends inside an `if`. */
  close(): void {
    const [first] = this.#open;
    if (first) throw new InputError("this :- if has no end", "add :- endif", first.place);
  }
}
