import { type Clause, operands, toClause } from "../../logic/clause.ts";
import { variablesOf } from "../../logic/copy.ts";
import { InputError, type Place } from "../../logic/input_error.ts";
import { readTerm } from "../../logic/reader.ts";
import { Compound, hasFunctor, isCallable, type Term, Var } from "../../logic/term.ts";
import { abridge } from "../prolog_files.ts";

/** One statement of an answer set program. */
export interface AspStatement {
  /** Its text on one line, without comments or the full stop. */
  readonly text: string;
  /** Where it starts. */
  readonly place: Place;
}

const TOKEN = /%\*[^]*?\*%|%.*|#script\b[^]*?#end|"(?:[^"\\\n]|\\.)*"|\.\.|\s+|\w+|[^]/g;

/** How Prolog spells the tokens that differ. An interval takes the priority of `:`. */
const PROLOG: ReadonlyMap<string, string> = new Map(
  Object.entries({ "not": "\\+", "!=": "\\==", "<=": "=<", "..": ":" }),
);

/** Splits a program in clingo's syntax. A full stop needs no space after it. */
export function aspStatements(program: string, file: string): AspStatement[] {
  const statements: AspStatement[] = [];
  let text = "", line = 1, place = { file, line };
  for (const [token] of program.matchAll(TOKEN)) {
    if (token === ".") {
      statements.push({ text: text.trimEnd(), place });
      text = "";
    } else if (!/^[%\s]/.test(token)) {
      if (text === "") place = { file, line };
      text += token.startsWith("#script") ? "#script" : token;
    } else if (text !== "" && !text.endsWith(" ")) text += " ";
    line += token.split("\n").length - 1;
  }
  if (text === "") return statements;
  throw new InputError(`${abridge(text.trimEnd())} has no full stop`, "end it with one", place);
}

/**
 * A fact or a normal rule as Prolog clauses; `undefined` for a constraint, a directive, a choice or
 * a rule with an aggregate. The one-tuple `(a,)` becomes `a`.
 */
export function aspClauses({ text, place }: AspStatement): Clause[] | undefined {
  if (/^:[-~]|[{#@|]|:(?!-)/.test(text.replace(/"(?:[^"\\]|\\.)*"/g, ""))) return undefined;
  const prolog = text.replace(
    /"(?:[^"\\]|\\.)*"|\bnot\b|!=|<=|\.\.|, ?(?=\))/g,
    (token) => token[0] === "," ? "" : PROLOG.get(token) ?? token,
  );
  const clause = toClause(parsed(prolog, text, place));
  if (clause === undefined || hasFunctor(clause.head, ",", 2)) throw unreadable(text, place);
  if (hasFunctor(clause.head, ";", 2)) return undefined;
  const body = clause.body.flatMap((goal) => operands(goal, ";")).flatMap((g) => operands(g, ","));
  refuseUnbound(clause, text, place);
  // A rule's literals have no order, so those that only test go after those that bind.
  const ordered = [...body.filter((goal) => !isTest(goal)), ...body.filter(isTest)];
  return pooled(clause.head).map((written) => {
    const intervals: Term[] = [];
    const head = withoutIntervals(written, intervals) as Clause["head"];
    return { head, body: [...ordered, ...intervals] };
  });
}

function parsed(prolog: string, text: string, place: Place): Term {
  try {
    return readTerm(prolog);
  } catch (error) {
    throw error instanceof InputError ? unreadable(text, place) : error;
  }
}

function unreadable(text: string, place: Place): InputError {
  const capitalised = /\b[A-Z]\w*(?=\()/.exec(text)?.[0];
  const mend = capitalised === undefined
    ? "write facts such as body_pred(parent,2), each with its full stop"
    : `${capitalised} must start in lower case`;
  return new InputError(`cannot read ${abridge(text)}`, mend, place);
}

/** A variable of the head that the body does not bind is nearly always a capitalised name. */
function refuseUnbound({ head, body }: Clause, text: string, place: Place): void {
  const bound = body.flatMap((goal) => variablesOf(goal));
  const name = variablesOf(head).find((v) => /^[^_]/.test(v.name ?? "_") && !bound.includes(v))
    ?.name;
  if (name === undefined) return;
  throw new InputError(
    `${name} is a variable in ${abridge(text)}, as it starts with a capital`,
    `a name must start in lower case: write ${name[0].toLowerCase()}${name.slice(1)}`,
    place,
  );
}

function isTest(goal: Term): boolean {
  return goal instanceof Compound && /^\W/.test(goal.name) && goal.name !== "=";
}

/** The atoms that a pool stands for: `p(a,1;b,2)` is `p(a,1)` and `p(b,2)`. */
function pooled(atom: Term): Term[] {
  if (!(atom instanceof Compound)) return [atom];
  const lists: Term[][] = [[]];
  for (const arg of atom.args) {
    const [first, ...others] = operands(arg, ";");
    lists.at(-1)!.push(first);
    for (const other of others) lists.push([other]);
  }
  // In p((a;b),1) the pool is of one argument, which shows as lists of unequal length.
  if (lists.every((args) => args.length === lists[0].length)) {
    return lists.map((args) => new Compound(atom.name, args));
  }
  const at = atom.args.findIndex((arg) => hasFunctor(arg, ";", 2));
  return operands(atom.args[at], ";")
    .flatMap((value) => pooled(new Compound(atom.name, atom.args.with(at, value))));
}

/** Puts a variable for each interval of an atom, and adds the goal that binds it to `goals`. */
function withoutIntervals(atom: Term, goals: Term[]): Term {
  if (!isCallable(atom) || typeof atom === "string") return atom;
  const args = atom.args.map((arg) => {
    if (!hasFunctor(arg, ":", 2)) return arg;
    const value = new Var();
    goals.push(new Compound("between", [...arg.args, value]));
    return value;
  });
  return new Compound(atom.name, args);
}
