import { basename } from "@std/path";
import { dependents } from "../../engine/dependencies.ts";
import { InputError } from "../../logic/input_error.ts";
import { type Predicate, predicateKey } from "../../logic/predicate.ts";
import { writePredicate } from "../../logic/writer.ts";
import type { ArgumentPattern } from "../../metarules/constraints.ts";
import { negatedPredicate } from "../../metarules/declarations.ts";
import { listPredicates } from "../predicate_names.ts";
import { AlephFiles, type ModeStatement } from "./aleph_files.ts";
import { applyClasses, languageLimits, noiseOptions, saysFunctional } from "./aleph_settings.ts";
import { alephFile } from "./detect.ts";
import type { Source } from "./source.ts";
import { bodyPredicates, chosenTargets, type Translation } from "./translation.ts";

/** The predicates through which a file steers Aleph's search or its printing. */
const HOOKS = /^(?:prune\/1|refine\/2|cost\/3|(?:aleph_)?portray\/1|text\/2)$/;

/** Translates a problem of Aleph or Progol. With `examplesOptional`, it may lack positives. */
export function translate(source: Source, examplesOptional: boolean): Translation {
  const files = new AlephFiles(source);
  const { positives, negatives, settings } = files;
  const targets = chosenTargets(availableTargets(files, examplesOptional), source);
  if (targets.length === 1) applyClasses(files, targets[0], source);
  const heads = files.modes.filter((mode) => mode.isHead && has(targets, mode.predicate));
  const called = calledPredicates(files, targets, heads, source);
  const predicates = bodyPredicates(called.filter(({ name }) => name !== "\\+"), targets, source);
  const recursion = targets.some((target) => has(called, target));
  const bodies = files.modes.filter((mode) => {
    if (mode.isHead || !has(called, mode.predicate)) return false;
    const { name, arity } = negatedPredicate(mode) ?? mode.predicate;
    if (has(targets, { name, arity }) || source.background.defines(name, arity)) return true;
    if (mode.predicate.name === "\\+") {
      source.warn(`${mode.text} is ignored: nothing defines ${name}/${arity}`, mode.place);
    }
    return false;
  });
  const declarations = [...new Set([...heads, ...bodies].map(({ text }) => text))];
  const functional = isFunctional(files, heads, source);
  const constraints = {
    ...!recursion && { recursion },
    ...functional && { functional },
    ...languageLimits(settings),
    ...declarations.length > 0 && { declarations },
  };
  const options = noiseOptions(settings, source.settings);
  settings.warnOfRest();
  for (const hook of source.background.procedures()) {
    if (!HOOKS.test(predicateKey(hook)) || has(called, hook)) continue;
    source.warn(`${writePredicate(hook)} has no effect on the search or on what is printed`);
  }
  return { targets, positives, negatives, predicates, metarules: ["auto"], constraints, options };
}

function has(predicates: readonly Predicate[], { name, arity }: Predicate): boolean {
  return predicates.some((other) => other.name === name && other.arity === arity);
}

function distinct(predicates: readonly Predicate[]): Predicate[] {
  return [...new Map(predicates.map((one) => [predicateKey(one), one])).values()];
}

function availableTargets(
  { positives, modes, main, isProgol }: AlephFiles,
  examplesOptional: boolean,
): Predicate[] {
  if (positives.predicates.length > 0) return positives.predicates;
  if (examplesOptional) return distinct(modes.filter((m) => m.isHead).map((m) => m.predicate));
  const isDenial = ({ isHead, predicate }: ModeStatement) =>
    isHead && /^(?:aleph_)?false$/.test(predicate.name);
  const file = basename(alephFile(main, "f"));
  throw new InputError(
    `there are no positive examples${isProgol ? `, and there is no ${file}` : ""}`,
    modes.some(isDenial)
      ? "topmil learns rules from examples; it does not find constraints, as induce_constraints does"
      : `list them in ${file}, or between :- begin_in_pos and :- end_in_pos`,
    { file: main },
  );
}

/** What bodies may call. As in Aleph, a predicate needs both a `modeb` and a determination. */
function calledPredicates(
  files: AlephFiles,
  targets: readonly Predicate[],
  heads: readonly ModeStatement[],
  source: Source,
): Predicate[] {
  const bodies = files.modes.filter(({ isHead }) => !isHead);
  const declared = distinct(bodies.map(({ predicate }) => predicate));
  const own = files.determinations.filter(({ target }) => has(targets, target));
  if (own.length === 0) {
    // Progol needs no determinations, and there a modeb alone allows recursion.
    const allowed = declared.filter((one) => files.isProgol || !has(targets, one));
    if (canMakeClause(heads, bodies)) return allowed;
    const fault = "there is no determination, and the mode declarations allow no rule";
    source.warn(`${fault}, so bodies may call every predicate of the background`);
    return [...allowed, ...backgroundPredicates(targets, source)];
  }
  const determined = distinct(own.map(({ called }) => called));
  const count = (target: Predicate) =>
    distinct(own.filter((one) => has([target], one.target)).map(({ called }) => called)).length;
  if (targets.some((target) => count(target) < determined.length)) {
    source.warn("the targets share their determinations; give --target to learn one with its own");
  }
  if (declared.length === 0) return determined;
  const needsBoth = (lacking: string, listed: Predicate[], others: readonly Predicate[]) => {
    const unused = listed.filter((one) => !has(others, one));
    if (unused.length === 0) return;
    source.warn(`bodies cannot call ${listPredicates(unused)}, for want of a ${lacking}`);
  };
  needsBoth("modeb", determined, declared);
  // `mode/2` declares a target for bodies too, though it is seldom meant to be called.
  const anyDetermined = files.determinations.map(({ called }) => called);
  needsBoth("determination", declared, [...anyDetermined, ...targets]);
  return determined.filter((one) => has(declared, one));
}

/** Whether there is a body literal, and some head whose outputs the declarations can all bind. */
function canMakeClause(heads: readonly ModeStatement[], bodies: readonly ModeStatement[]): boolean {
  const types = (args: readonly ArgumentPattern[], kind: "in" | "out"): string[] =>
    args.flatMap((arg) =>
      arg.kind === "compound" ? types(arg.args, kind) : arg.kind === kind ? [arg.type] : []
    );
  const made = bodies.flatMap(({ args }) => types(args, "out"));
  const isBound = ({ args }: ModeStatement) =>
    types(args, "out").every((type) =>
      type === "any" || made.includes(type) || made.includes("any")
    );
  return bodies.length > 0 && (heads.length === 0 || heads.some(isBound));
}

/** The background's predicates, but for hooks and those that would call a hidden target. */
function backgroundPredicates(targets: readonly Predicate[], { background }: Source): Predicate[] {
  const leaks = dependents(background, targets.filter((t) => background.defines(t.name, t.arity)));
  return background.procedures().map(({ name, arity }) => ({ name, arity })).filter((one) =>
    !HOOKS.test(predicateKey(one)) && !leaks.has(predicateKey(one)) && !has(targets, one)
  );
}

/** Whether an integrity constraint makes the target a function. Any other constraint warns. */
function isFunctional(files: AlephFiles, heads: readonly ModeStatement[], source: Source): boolean {
  const { honoured = [], ignored = [] } = Object.groupBy(
    files.denials,
    (denial) =>
      heads.length > 0 && heads.every((head) => saysFunctional(denial, head))
        ? "honoured"
        : "ignored",
  );
  for (const { place } of ignored) {
    source.warn("this integrity constraint is ignored; give negative examples instead", place);
  }
  return honoured.length > 0;
}
