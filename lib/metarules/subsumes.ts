import { type Compound, type Term, Var } from "../logic/term.ts";
import { match } from "./match.ts";
import type { Metarule } from "./metarule.ts";
import { denied, encapsulate, metaruleVariables, variablesIn } from "./terms.ts";

/** The most literals that one comparison may try to match. Past it the answer is `undefined`. */
const MAX_STEPS = 20_000;

/**
 * Whether every clause of `special` is also a clause of `general`, as Tailrec's are Chain's: the
 * two differ only in what stands for the existential variables of `general`, and in literal order.
 */
export function includes(general: Metarule, special: Metarule): boolean | undefined {
  if (general.body.length !== special.body.length) return false;
  return someMatch(general, special, true, (bindings) => {
    const universals = metaruleVariables(general).filter((v) => !general.existentials.includes(v));
    const images = new Set(universals.map((variable) => bindings.get(variable)!));
    return images.size === universals.length &&
      [...images].every((image) => image instanceof Var && !special.existentials.includes(image));
  });
}

/**
 * Whether each clause of `special` is θ-subsumed by a clause of `general`. So `special` may have
 * more literals and fewer variables: Identity subsumes Postcon.
 */
export function subsumes(general: Metarule, special: Metarule): boolean | undefined {
  return someMatch(general, special, false, () => true);
}

/** Maps head to head and each body literal to one of `special`, to a different one if `oneToOne`. */
function someMatch(
  general: Metarule,
  special: Metarule,
  oneToOne: boolean,
  accept: (bindings: ReadonlyMap<Var, Term>) => boolean,
): boolean | undefined {
  // An existential variable stands for a constant, so it cannot match a universal one.
  const keepsKinds = (bindings: ReadonlyMap<Var, Term>) =>
    variablesIn(general.existentials.flatMap((variable) => bindings.get(variable) ?? []))
      .every((variable) => special.existentials.includes(variable));
  // To bind a variable inside a negation makes the clause more general, not less.
  const [negated, local] = [
    variablesIn(general.body.filter(denied).map(encapsulate)),
    locals(general),
  ];
  const keepsNegations = (bindings: ReadonlyMap<Var, Term>) => {
    const images = new Set<Term>(local.map((variable) => bindings.get(variable)!));
    return images.size === local.length && images.isSubsetOf(new Set(locals(special))) &&
      negated.every((variable) => local.includes(variable) || !images.has(bindings.get(variable)!));
  };
  let steps = 0;
  const extend = (index: number, free: readonly Term[], bindings: Map<Var, Term>): boolean => {
    if (index === general.body.length) {
      return keepsKinds(bindings) && keepsNegations(bindings) && accept(bindings);
    }
    const literal = encapsulate(general.body[index]);
    return free.some((target, i) => {
      if (++steps > MAX_STEPS) return false;
      if (isNegation(literal) !== isNegation(target)) return false;
      const extended = new Map(bindings);
      return match(literal, target, extended) &&
        extend(index + 1, oneToOne ? free.toSpliced(i, 1) : free, extended);
    });
  };
  const bindings = new Map<Var, Term>();
  if (!match(encapsulate(general.head), encapsulate(special.head), bindings)) return false;
  if (extend(0, special.body.map(encapsulate), bindings)) return true;
  return steps > MAX_STEPS ? undefined : false;
}

function isNegation(literal: Term): boolean {
  return (literal as Compound).args[0] === "\\+";
}

/** The universal variables that occur only inside negations. */
function locals({ head, body, existentials }: Metarule): Var[] {
  const outside = metaruleVariables({ head, body: body.filter((literal) => !denied(literal)) });
  return metaruleVariables({ head, body })
    .filter((variable) => !outside.includes(variable) && !existentials.includes(variable));
}
