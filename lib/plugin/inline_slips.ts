import type { Database } from "../engine/database.ts";
import type { Predicate } from "../logic/predicate.ts";
import { Var } from "../logic/term.ts";
import type { MetaLiteral, Metarule } from "../metarules/metarule.ts";
import { printMetarule } from "../metarules/print.ts";
import { plainLiterals } from "../metarules/terms.ts";
import { undefinedCalls } from "../problem/predicate_names.ts";

/** The predicates that some literals name outright. */
export function fixedPredicates(literals: readonly MetaLiteral[]): Predicate[] {
  return plainLiterals(literals).flatMap(({ symbol: name, args }) =>
    typeof name === "string" ? [{ name, arity: args.length }] : []
  );
}

/** The likely slips in a metarule that is well formed. `own` holds what may be learned. */
export function inlineSlips(
  metarule: Metarule,
  own: readonly Predicate[],
  background: Database,
): string[] {
  const { head, body, existentials } = metarule;
  const slips = undefinedCalls(fixedPredicates(body), own, background);
  const args = [head, ...body].flatMap(({ args }) => args);
  const allFound = args.every((arg) => arg instanceof Var && existentials.includes(arg));
  if (body.length > 0 && args.length > 0 && allFound) {
    slips.push(
      "gives only ground clauses, as upper-case arguments are constants to find; " +
        "write variables in lower case, as in P(x,y) :- Q(y,x)",
    );
  }
  return slips.map((slip) => `the metarule ${printMetarule(metarule)} ${slip}`);
}
