/** Writes one rule of a list as a Prolog clause. */
import { Float, list, type Term } from "../logic/term.ts";
import { letter } from "../logic/flat_clause.ts";
import { writeAtom, writeTerm } from "../logic/writer.ts";
import type { Feature, JoinPath, LabelledRows } from "./frame.ts";
import type { RuleList, TableRule } from "./learn_table.ts";
import type { Condition, Test } from "./rule.ts";
import type { Value } from "./table.ts";

/** The term for a cell's value. A whole number is an integer. */
export function valueTerm(value: Value): Term {
  return typeof value === "string" || Number.isSafeInteger(value) ? value : new Float(value);
}

/**
 * A rule as a clause. The class is bound after the cut, so that a goal which names another class
 * fails here and is not proved by a later rule.
 */
export function clauseText(
  { data: { label }, frame }: RuleList,
  { body, outcome }: TableRule,
): string {
  const name = writeAtom(label.predicate), answer = "class" in outcome ? "Class" : "Amount";
  const given = valueTerm(
    "class" in outcome
      ? label.values.find((each) => String(each) === outcome.class)!
      : outcome.estimate,
  );
  if (body.length === 0) return `${name}(_,${argument(given)}).`;
  const writer = new GoalWriter(frame);
  const scopeOf = ({ feature }: Condition) => frame.features[feature].scope;
  const goals = body
    .toSorted((a, b) => scopeOf(a) - scopeOf(b) || +a.negated - +b.negated || a.feature - b.feature)
    .flatMap((condition) => writer.goals(condition));
  return `${name}(Row,${answer}) :- ${withLetters(goals.join(", "))}, !, ${answer} = ${
    operand(given)
  }.`;
}

/**
 * A body is first written with `\0N\0` for its variable number N. The Prolog writer escapes this
 * character, so it is safe.
 */
const MARK = "\0";

/** Names the variables of a body A, B and so on, and one that appears once `_`. */
function withLetters(body: string): string {
  const parts = body.split(MARK), numbers = parts.filter((_, i) => i % 2 === 1);
  const repeated = [...new Set(numbers)].filter((each) =>
    numbers.indexOf(each) < numbers.lastIndexOf(each)
  );
  const named = (number: string) =>
    repeated.includes(number) ? letter(repeated.indexOf(number)) : "_";
  return parts.map((part, i) => i % 2 === 1 ? named(part) : part).join("");
}

function argument(term: Term): string {
  return writeTerm(term, { priority: 999 });
}

/** Brackets keep an atom that is an operator, or is made of symbols, apart from what is around it. */
function operand(term: Term): string {
  const text = writeTerm(term, { priority: 0 });
  return typeof term === "string" && /^[^\p{L}'(]/u.test(text) ? `(${text})` : text;
}

/** The operator of each comparison of two columns: for numbers, and for dates or categories. */
const COMPARISONS = {
  belowColumn: ["<", "@<"],
  atLeastColumn: [">=", "@>="],
  equalsColumn: ["=:=", "=="],
} as const;

/** Writes the goal that a row has some value of a feature. */
function valueGoal({ source }: Feature, row: string): (value: string) => string {
  const name = writeAtom(source.predicate);
  return (value) =>
    "codes" in source
      ? `${name}(${row},${value})`
      : `aggregate_all(count,${name}(${row},_),${value})`;
}

/** Writes the goals of one body, and remembers which variables they bind. */
class GoalWriter {
  readonly #frame: LabelledRows;
  /** The variable for each row that is joined, and for each feature's value. */
  #bound = new Map<string | Feature, string>();
  #variables = 0;

  constructor(frame: LabelledRows) {
    this.#frame = frame;
  }

  goals({ feature: place, test, negated }: Condition): string[] {
    const feature = this.#frame.features[place];
    const goals: string[] = [];
    const outside = new Map(this.#bound);
    if (negated && "bound" in test && outside.has(feature)) {
      // An earlier goal has bound the value, so it is known, and `\+ A < 5` can be written `A >= 5`.
      return this.goals({
        feature: place,
        test: { ...test, is: test.is === "below" ? "atLeast" : "below" },
        negated: false,
      });
    }
    this.#join(this.#frame.scopes[feature.scope].path, feature.scope, goals);
    this.#test(feature, test, this.#join(feature.path, feature.scope, goals), goals);
    if (!negated) return goals;
    this.#bound = outside;
    return [goals.length === 1 ? `\\+ ${goals[0]}` : `\\+ (${goals.join(", ")})`];
  }

  /** The variable for the row at the end of a path. After a one-to-many join, each scope has its own. */
  #join(path: JoinPath, scope: number, goals: string[]): string {
    return path.reduce((from, join, i) => {
      const owner = path.slice(0, i + 1).some(({ isToMany }) => isToMany) ? scope : 0;
      return this.#bind(
        `${owner} ${from} ${join.predicate}`,
        goals,
        (to) => `${writeAtom(join.predicate)}(${from},${to})`,
      );
    }, "Row");
  }

  #test(feature: Feature, test: Test, row: string, goals: string[]): void {
    const { cells } = feature, holds = valueGoal(feature, row);
    if (test.is === "known") goals.push(holds("_"));
    else if (test.is === "among") {
      const named = test.codes.map((code) => valueTerm(cells.values[code]));
      if (named.length === 1) goals.push(holds(argument(named[0])));
      else goals.push(`memberchk(${this.#bind(feature, goals, holds)},${writeTerm(list(named))})`);
    } else if ("other" in test) {
      const other = this.#frame.features[test.other], own = this.#bind(feature, goals, holds);
      const theirs = this.#bind(other, goals, valueGoal(other, this.#join(other.path, 0, goals)));
      goals.push(`${own} ${COMPARISONS[test.is][cells.kind === "number" ? 0 : 1]} ${theirs}`);
    } else {
      const order = `${cells.kind === "number" ? "" : "@"}${test.is === "below" ? "<" : ">="}`;
      goals.push(
        `${this.#bind(feature, goals, holds)} ${order} ${argument(valueTerm(test.bound))}`,
      );
    }
  }

  #bind(key: string | Feature, goals: string[], goal: (variable: string) => string): string {
    let variable = this.#bound.get(key);
    if (variable === undefined) {
      this.#bound.set(key, variable = `${MARK}${this.#variables++}${MARK}`);
      goals.push(goal(variable));
    }
    return variable;
  }
}
