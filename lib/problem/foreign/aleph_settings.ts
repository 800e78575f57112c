import { variantKey } from "../../logic/compare.ts";
import { conjunction } from "../../logic/clause.ts";
import { type Predicate, predicateKey } from "../../logic/predicate.ts";
import { argsOf, Compound, Float, listItems, type Term, Var } from "../../logic/term.ts";
import { writeTerm } from "../../logic/writer.ts";
import type { LanguageLimits } from "../../metarules/constraints.ts";
import { declarationOf, declarationText, withModeOperators } from "../../metarules/declarations.ts";
import { readTerm } from "../../logic/reader.ts";
import type { Settings } from "../learn_flags.ts";
import type { AlephFiles, ModeStatement } from "./aleph_files.ts";
import { asCount, type OptionTable } from "./option_table.ts";
import type { Source, Statement } from "./source.ts";

/** The limits on clauses that the settings give. Aleph's defaults are not carried over. */
export function languageLimits(settings: OptionTable): LanguageLimits {
  const bounded = (value: Term) => value === "inf" ? Infinity : asCount(value);
  const length = settings.take("clauselength", (value) => bounded(value) || undefined);
  const limits: LanguageLimits = {
    // Aleph's clause length counts the head; Progol's `c` does not.
    max_body: length === undefined ? settings.take("c", bounded) : length - 1,
    max_depth: settings.take("i", bounded),
    min_positives: settings.count("minpos"),
    min_precision: settings.take("minacc", (value) => {
      const share = value instanceof Float ? value.value : asCount(value);
      return share !== undefined && share >= 0 && share <= 1 ? share : undefined;
    }),
  };
  return Object.fromEntries(Object.entries(limits).filter(([, value]) => Number.isFinite(value)));
}

/** Noise is tolerated by description length, unless the file or a flag bounds it. */
export function noiseOptions(settings: OptionTable, given: Settings): Settings {
  const noise = settings.take("noise", (value) => value === "inf" ? "unbounded" : asCount(value));
  const maxError = given.maxError ?? noise;
  return typeof maxError === "number" ? { maxError } : { reduction: "mdl" };
}

/**
 * Honours `dependent` and `classes`, which make one argument of the target a class. Each positive
 * gives a negative for every other class, and heads name their class as a constant.
 */
export function applyClasses(files: AlephFiles, target: Predicate, source: Source): void {
  const { settings, positives, negatives, modes } = files;
  const classes = settings.take("classes", listItems);
  if (classes === undefined) return;
  const inRange = (n: Term) => typeof n === "number" && n > 0 && n <= target.arity ? n : undefined;
  const at = (settings.take("dependent", inRange) ?? target.arity) - 1;
  if (at < 0) return;
  const given = positives.of([target]), known = new Set(given.map((atom) => writeTerm(atom)));
  const all = [...classes, ...given.map((atom) => argsOf(atom)[at])];
  const values = [...new Map(all.map((value) => [writeTerm(value), value])).values()];
  for (const atom of given) {
    source.poll();
    for (const value of values) {
      const other = new Compound(target.name, argsOf(atom).with(at, value));
      if (!known.has(writeTerm(other))) negatives.add(other, { file: files.main });
    }
  }
  modes.forEach((mode, i) => {
    const isOwn = mode.isHead && predicateKey(mode.predicate) === predicateKey(target);
    if (isOwn) modes[i] = withConstant(mode, at);
  });
}

function withConstant(mode: ModeStatement, at: number): ModeStatement {
  const pattern = mode.args[at];
  if (pattern.kind !== "out") return mode;
  const [recall, atom] = (readTerm(mode.text, { operators: withModeOperators() }) as Compound).args;
  const args = argsOf(atom as Compound).with(at, new Compound("#", [pattern.type]));
  const term = new Compound("modeh", [recall, new Compound(mode.predicate.name, args)]);
  return { ...declarationOf(term), text: declarationText(term), place: mode.place };
}

/** Whether a constraint is `false :- p(X,Y), p(X,Z), Y \= Z`, for a head with one non-input. */
export function saysFunctional({ body }: Statement, head: ModeStatement): boolean {
  if (head.args.filter(({ kind }) => kind !== "in").length !== 1) return false;
  const inputs = head.args.map(() => new Var()), outputs = [new Var(), new Var()];
  const calls = outputs.map((output) => {
    const args = head.args.map(({ kind }, i) => kind === "in" ? inputs[i] : output);
    return new Compound(head.predicate.name, args);
  });
  const rule = (goals: readonly Term[]) => variantKey(conjunction(goals));
  return ["\\=", "\\=="].some((differ) =>
    [outputs, outputs.toReversed()].some((pair) =>
      rule(body) === rule([...calls, new Compound(differ, pair)])
    )
  );
}
