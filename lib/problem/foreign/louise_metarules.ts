import { InputError } from "../../logic/input_error.ts";
import { didYouMean } from "../../logic/nearest.ts";
import { argsOf, hasFunctor, isCallable, nameOf, Str, type Term, Var } from "../../logic/term.ts";
import type { MetaLiteral, Metarule } from "../../metarules/metarule.ts";
import { parseMetarule } from "../../metarules/parse.ts";
import { makeMetarule, variablesIn } from "../../metarules/terms.ts";
import type { Source, Statement } from "./source.ts";

/** The names that Louise's configuration gives. */
const BUILT_IN: Readonly<Record<string, string>> = {
  abduce: "P(X,Y)",
  unit: "P(x,y)",
  projection: "P(x,x) :- Q(x)",
  projection_21: "P(x,x) :- Q(x)",
  projection_12: "P(x) :- Q(x,x)",
  identity: "P(x,y) :- Q(x,y)",
  inverse: "P(x,y) :- Q(y,x)",
  chain: "P(x,y) :- Q(x,z), R(z,y)",
  tailrec: "P(x,y) :- Q(x,z), P(z,y)",
  precon: "P(x,y) :- Q(x), R(x,y)",
  postcon: "P(x,y) :- Q(x,y), R(y)",
  switch: "P(x,y) :- Q(x,z), R(y,z)",
  swap: "P(x,y) :- Q(z,x), R(z,y)",
  chain_abduce_x: "P(X,y) :- Q(X,z), R(z,y)",
  chain_abduce_y: "P(x,Y) :- Q(x,z), R(z,Y)",
  chain_abduce_z: "P(x,y) :- Q(x,Z), R(Z,y)",
  projection_21_abduce: "P(X,X) :- Q(X)",
  projection_12_abduce: "P(X) :- Q(X,X)",
  precon_abduce: "P(X,y) :- Q(X), R(X,y)",
  postcon_abduce: "P(x,Y) :- Q(x,Y), R(Y)",
};

/** A metarule with what Louise's constraints see of it. */
export interface Named {
  /** The metarule. */
  readonly metarule: Metarule;
  /** The arguments of its metasubstitution atom: its name, then its existential variables. */
  readonly substitution: readonly Term[];
}

/** Whether a name asks for metarules to be learned: a matrix metarule, or a number of literals. */
export function isTemplate(name: Term, declared: readonly Statement[]): boolean {
  if (typeof name === "number" || hasFunctor(name, "higher_order", 2)) return true;
  return typeof name === "string" && !declared.some(({ head }) => argsOf(head)[0] === name) &&
    /^meta_(?:dyadic|monadic|precon|postcon|projection_(?:12|21))$/.test(name);
}

/** The metarules that a name in `metarules/2` stands for. A file's own come before Louise's. */
export function namedMetarules(
  name: Term,
  declared: readonly Statement[],
  asker: Statement,
  source: Source,
): Named[] {
  const names = [...declared.map(({ head }) => argsOf(head)[0]), ...Object.keys(BUILT_IN)];
  if (name === "all") {
    return [...new Set(names)].filter((other) => other !== "all")
      .flatMap((other) => namedMetarules(other, declared, asker, source));
  }
  const own = declared.filter(({ head }) => argsOf(head)[0] === name);
  if (own.length > 0) return own.map((statement) => declaredMetarule(statement, source));
  const text = typeof name === "string" ? builtIn(name) : undefined;
  if (text !== undefined) return [named(name, parseMetarule(text))];
  const written = source.quote(name);
  const otherwise = `declare it, as in configuration:${written} metarule 'P(x,y):- Q(y,x)'`;
  const mend = didYouMean(written, names.map((other) => source.quote(other)), otherwise);
  throw new InputError(`unknown metarule ${written}`, mend, asker.place);
}

/** Names such as `xy_zx_zy` spell the arguments of their literals. */
function builtIn(name: string): string | undefined {
  if (Object.hasOwn(BUILT_IN, name)) return BUILT_IN[name];
  if (!/^xy(?:_[xyz]{2}){2}$/.test(name)) return undefined;
  const [, first, second] = name.split("_").map((args) => [...args].join());
  return `P(x,y) :- Q(${first}), R(${second})`;
}

function named(name: Term, metarule: Metarule): Named {
  return { metarule, substitution: [name, ...metarule.existentials] };
}

/** Reads `name metarule 'P(x,y):- Q(y,x)'` or `metarule(name,P,Q) :- m(P,X,Y), m(Q,Y,X)`. */
function declaredMetarule({ head, body, place }: Statement, source: Source): Named {
  const substitution = argsOf(head), [name, text] = substitution;
  if (body.length === 0 && (typeof text === "string" || text instanceof Str)) {
    return named(name, parseMetarule(text instanceof Str ? text.text : text, { place }));
  }
  const literals = body.map(excapsulated).filter((literal) => literal !== undefined);
  if (body.length > 0 && literals.length === body.length) {
    return { metarule: makeMetarule(literals, variablesIn(substitution)), substitution };
  }
  const mend = `write it as configuration:${source.quote(name)} metarule 'P(x,y):- Q(y,x)'`;
  throw new InputError(`cannot read the metarule ${source.quote(name)}`, mend, place);
}

function excapsulated(goal: Term): MetaLiteral | undefined {
  const [symbol, ...args] = isCallable(goal) && nameOf(goal) === "m" ? argsOf(goal) : [];
  return typeof symbol === "string" || symbol instanceof Var ? { symbol, args } : undefined;
}
