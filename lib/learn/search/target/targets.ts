import { FactTable } from "../../../engine/store/fact_table.ts";
import type { Concept } from "./concept.ts";
import { plainMode } from "../language/background.ts";
import type { Language } from "../language/language.ts";
import { Method } from "../language/method.ts";
import { RANK } from "../language/types.ts";

/**
 * Ways to call a target that its positives answer, as symmetry and transitivity need. A positive may
 * rest only on those ranked before it, so that no two are counted as explaining each other. The rank
 * is a last, hidden input.
 */
export function targetMethods({ budget }: Language, concept: Concept): Method[] {
  const { predicate, args, positives, outputs: declared, hasModes } = concept,
    places = [...args.keys()];
  const table = new FactTable(predicate.arity + 1);
  positives.forEach((row, rank) => table.add([...row, rank]));
  const choices = hasModes
    ? [places.filter((place) => !declared.includes(place))]
    : places.map((place) => [place]);
  return choices.map((inputs) => {
    const outputs = places.filter((place) => !inputs.includes(place));
    const mode = plainMode(predicate, args, inputs);
    const all = new Method(mode, { table, inputs, outputs });
    const ranked = { ...mode, inputs: [...mode.inputs, { type: RANK }], negated: "never" as const };
    return new Method(ranked, (given, answers) => {
      const count = all.call(given), { data, stride } = all, rank = given[inputs.length];
      for (
        let i = 0, at = all.start;
        i < count && data[at + predicate.arity] < rank;
        i++, at += stride
      ) {
        answers.add(outputs.map((place) => data[at + place]));
      }
      budget.spend(10 + 3 * answers.size);
      return true;
    });
  });
}
