import { InputError, type Place } from "./input_error.ts";
import { textTerm } from "./parser.ts";
import { UNGUARDED_STEPS } from "./sharing.ts";
import {
  argsOf,
  Compound,
  CONS,
  deref,
  hasFunctor,
  isCallable,
  list,
  listItems,
  nameOf,
  Str,
  type Term,
  Var,
} from "./term.ts";
import { writeTerm } from "./writer.ts";

/** Translates `Head --> Body` to a clause. A rule of terminals alone becomes a fact. */
export function translateDcg(rule: Term, place?: Place): Term {
  const [left, body] = (deref(rule) as Compound).args.map(deref);
  const [head, pushback] = hasFunctor(left, ",", 2) ? left.args.map(deref) : [left];
  if (!isCallable(head) || terminalsOf(head) !== undefined) {
    const fault = `${writeTerm(head)} cannot be the head of a grammar rule`;
    throw new InputError(fault, "put a name in lower case before -->", place);
  }
  const [s0, s1, s] = [new Var(), new Var(), new Var()];
  const terminals = pushback === undefined ? terminalsOf(body) : undefined;
  if (terminals !== undefined) return nonterminal(head, list(terminals, s), s);
  const goal = pushback === undefined
    ? dcgBody(body, s0, s)
    : both(dcgBody(body, s0, s1), dcgBody(pushback, s, s1));
  return new Compound(":-", [nonterminal(head, s0, s), goal]);
}

/** The goal that holds when a grammar body takes the list `s0` to the rest `s`. */
export function dcgBody(body: Term, s0: Term, s: Term): Term {
  const root: Term[] = [];
  const pending: Part[] = [[body, s0, s, root, 0]];
  for (let steps = 0; pending.length > 0; steps++) {
    const [part, from, to, args, at] = pending.pop()!;
    // What is left of a huge body, which may be cyclic, is translated when it is reached.
    args[at] = steps < UNGUARDED_STEPS
      ? translate(deref(part), from, to, pending)
      : new Compound("phrase", [part, from, to]);
  }
  return root[0];
}

/** A part of a body, and the argument that its translation fills. */
type Part = readonly [body: Term, s0: Term, s: Term, args: Term[], at: number];

function translate(body: Term, s0: Term, s: Term, pending: Part[]): Term {
  const control = (name: string, ...parts: (readonly [Term, Term, Term])[]) => {
    const args = parts.map(([part]) => part);
    pending.push(...parts.map((part, at): Part => [...part, args, at]).reverse());
    return new Compound(name, args);
  };
  if (body instanceof Var) return new Compound("phrase", [body, s0, s]);
  const terminals = terminalsOf(body);
  if (terminals !== undefined) return equal(s0, list(terminals, s));
  if (body === "!") return both(body, equal(s0, s));
  if (body === "{}") return equal(s0, s);
  if (!(body instanceof Compound)) return nonterminal(body, s0, s);
  const [a, b] = body.args;
  switch (`${body.name}/${body.args.length}`) {
    case ",/2":
    case "->/2":
    case "*->/2": {
      const s1 = new Var();
      return control(body.name, [a, s0, s1], [b, s1, s]);
    }
    case ";/2":
    case "|/2":
      return control(";", [a, s0, s], [b, s0, s]);
    case "\\+/1":
      return both(control("\\+", [a, s0, new Var()]), equal(s0, s));
    case "{}/1":
      return both(a, equal(s0, s));
    case `${CONS}/2`:
      return new Compound("append", [body, s, s0]);
    default:
      return nonterminal(body, s0, s);
  }
}

/** Adds the two list arguments. What is not callable is left for `call/3` to raise an error on. */
function nonterminal(term: Term, s0: Term, s: Term): Term {
  const [module, inner] = hasFunctor(term, ":", 2) ? term.args.map(deref) : [undefined, term];
  const goal = isCallable(inner)
    ? new Compound(nameOf(inner), [...argsOf(inner), s0, s])
    : new Compound("call", [inner, s0, s]);
  return module === undefined ? goal : new Compound(":", [module, goal]);
}

function terminalsOf(term: Term): Term[] | undefined {
  return listItems(term instanceof Str ? textTerm(term.text, "codes") : term);
}

function both(a: Term, b: Term): Term {
  return new Compound(",", [a, b]);
}

function equal(a: Term, b: Term): Term {
  return new Compound("=", [a, b]);
}
