/** The clause search's remembered calls and verdicts, against brute force. */
import { assert, assertEquals } from "@std/assert";
import { FactTable } from "../../lib/engine/store/fact_table.ts";
import { Verdicts } from "../../lib/learn/search/clauses/verdicts.ts";
import { Method } from "../../lib/learn/search/language/method.ts";
import { Budget } from "../../lib/learn/task/budget.ts";
import { Watch } from "../../lib/learn/task/watch.ts";
import { Random } from "../../lib/logic/mod.ts";
import { times } from "../support/concepts.ts";

const VALUES = 5, GIVEN = 2;

/** A method over some facts whose last column is its output, from a table or else computed. */
function methodOver(facts, isStored) {
  const width = facts[0].length - 1, table = new FactTable(width + 1);
  const mode = { inputs: times(width, () => ({})), outputs: [{}] };
  for (const fact of facts) table.add(fact);
  if (isStored) {
    return new Method(mode, {
      table,
      inputs: times(width, (c) => c),
      outputs: [width],
    });
  }
  return new Method(mode, (inputs, answers) => {
    for (const fact of facts) {
      if (inputs.every((id, c) => id === fact[c])) answers.add([fact[width]]);
    }
    return true;
  });
}

/** Goals that take their inputs from the slots below `slots`, or from the goals before them. */
function randomGoals(random, relations, slots, mayNegate) {
  return times(1 + random.below(mayNegate ? 4 : 2), () => {
    if (mayNegate && random.below(4) === 0) {
      return { negated: randomGoals(random, relations, slots, false) };
    }
    const { method, facts } = relations[random.below(relations.length)];
    const inputs = method.mode.inputs.map(() => random.below(slots));
    const output = [~random.below(VALUES), random.below(slots)][random.below(4)] ?? slots++;
    return { method, facts, inputs, outputs: [output] };
  });
}

function holds([goal, ...rest], values) {
  if (goal === undefined) return true;
  if (goal.negated) return !holds(goal.negated, values) && holds(rest, values);
  const args = [...goal.inputs, ...goal.outputs];
  return goal.facts.some((fact) =>
    args.every((arg, c) => (arg < 0 ? ~arg : values[arg] ?? fact[c]) === fact[c]) &&
    holds(rest, args.at(-1) === values.length ? [...values, fact.at(-1)] : values)
  );
}

Deno.test("bodies that share parts cover the atoms that brute force says", () => {
  let covered = 0;
  for (let seed = 0; seed < 12; seed++) {
    const random = new Random(seed), tuple = (width) => times(width, () => random.below(VALUES));
    const relations = [2, 2, 3, 4].map((arity) => {
      const facts = times(3 ** arity, () => tuple(arity));
      return { facts, method: methodOver(facts, random.below(2) === 0) };
    });
    const rows = times(45, () => tuple(GIVEN)),
      verdicts = new Verdicts(GIVEN, new Budget(new Watch()));
    for (let body = 0; body < 150; body++) {
      const goals = randomGoals(random, relations, GIVEN, true), parts = verdicts.partsOf(goals);
      const words = [0, 1].map((word) => verdicts.covered(parts, rows, word));
      const found = times(64, (i) => (words[i >> 5] >>> i & 1) === 1);
      assertEquals(
        found,
        times(64, (i) => i < rows.length && holds(goals, rows[i])),
        `seed ${seed}`,
      );
      covered += found.filter(Boolean).length;
    }
  }
  assert(covered > 5000);
});

Deno.test("a table finds its rows whether its keys lie close together or far apart", () => {
  for (const gap of [2, 100_000]) {
    const method = methodOver(times(500, (key) => [gap * key, key + 1]), true);
    for (let key = 0; key < 600; key++) {
      assertEquals(method.values([gap * key]), key < 500 ? [key + 1] : []);
      assertEquals(method.values([gap * key + 1]), []);
    }
  }
});
