import { join } from "@std/path";
import { placeIn } from "../../logic/cursor.ts";
import { InputError } from "../../logic/input_error.ts";
import { type Predicate, predicateKey, predicateOf } from "../../logic/predicate.ts";
import { argsOf, Compound, Var } from "../../logic/term.ts";
import { writeAtom, writePredicate } from "../../logic/writer.ts";
import { ExampleSet } from "../example_set.ts";
import { statOf } from "../file_system.ts";
import { abridge, asExample } from "../prolog_files.ts";
import { Bias } from "./popper_bias.ts";
import { popperConstraints } from "./popper_constraints.ts";
import type { Source, Statement, SystemDialect } from "./source.ts";
import { bodyPredicates, chosenTargets, namedPredicate, type Translation } from "./translation.ts";

/** Translates a folder of `bk.pl`, `bias.pl` and, unless `examplesOptional`, `exs.pl`. */
export function translate(source: Source, examplesOptional: boolean): Translation {
  const { positives, negatives } = readKnowledge(source, examplesOptional);
  const file = existing("bias.pl", source), bias = new Bias(file, source);
  const declared = (name: string) =>
    bias.rows(name, 2).map((row) => namedPredicate(new Compound("/", [...row]), { file }, source));
  const heads = declared("head_pred"), isBare = examplesOptional && positives.size === 0;
  const targets = chosenTargets(isBare ? heads : headPredicates(heads, positives, source), source);
  const listed = declared("body_pred");
  if (listed.length === 0) source.warn("no body_pred/2 says what bodies may call", { file });
  const predicates = bodyPredicates(listed, targets, source);
  const constraints = popperConstraints(bias, targets, predicates, source);
  // These only lift limits that topmil does not have.
  for (const name of ["non_datalog", "allow_singletons"]) bias.rows(name, 0);
  for (const { text, place } of bias.unread) {
    source.warn(`${abridge(text)} is ignored: it is no fact or plain rule`, place);
  }
  for (const { head, place } of bias.unused()) {
    source.warn(`${predicateKey(predicateOf(head))} is ignored`, place);
  }
  const metarules = ["auto"];
  return { targets, positives, negatives, predicates, metarules, constraints, options: {} };
}

function existing(name: string, { path }: Source): string {
  if (statOf(join(path, name)) !== undefined) return join(path, name);
  const mend = "a Popper folder has bk.pl, exs.pl and bias.pl; any other needs a problem.yaml";
  throw new InputError(`the folder has no ${name}`, mend, { file: path });
}

/** Loads the background and the examples. `exs.pl` may hold rules for them, and more background. */
function readKnowledge(
  source: Source,
  examplesOptional: boolean,
): Pick<Translation, "positives" | "negatives"> {
  const [positives, negatives] = [0, 1].map(() => new ExampleSet(source.background.terms));
  const rules: Statement[] = [];
  const examples: SystemDialect = {
    takesClause(statement, key) {
      const { head, body, place } = statement;
      if (key !== "pos/1" && key !== "neg/1") return false;
      if (body.length > 0) rules.push(statement);
      else (key === "pos/1" ? positives : negatives).add(asExample(argsOf(head)[0], place), place);
      return true;
    },
  };
  source.load(existing("bk.pl", source), { takesClause: () => false });
  if (examplesOptional && !statOf(join(source.path, "exs.pl"))) return { positives, negatives };
  const file = existing("exs.pl", source);
  source.load(file, examples, withoutHeadings(file, source));
  for (const [name, into] of [["pos", positives], ["neg", negatives]] as const) {
    const atom = new Var();
    for (const term of source.answers(rules, new Compound(name, [atom]), atom)) {
      into.add(asExample(term, rules[0].place), rules[0].place);
    }
  }
  return { positives, negatives };
}

/** The text of a file of examples, without heading lines such as `#fold 1`. */
function withoutHeadings(file: string, source: Source): string {
  const text = source.read(file);
  return text.replace(/^#[\w ].*/gm, (line, offset) => {
    const place = placeIn(text, offset, { file });
    source.warn(`${abridge(line)} is not Prolog, and is read as a comment`, place);
    return "";
  });
}

/** The predicates of the positives that are declared as heads, or all when none is declared. */
function headPredicates(heads: Predicate[], positives: ExampleSet, source: Source): Predicate[] {
  const keys = heads.map(predicateKey);
  const { kept = [], stray = [] } = Object.groupBy(
    positives.predicates,
    (predicate) => keys.length === 0 || keys.includes(predicateKey(predicate)) ? "kept" : "stray",
  );
  for (const other of stray) {
    const what = `the examples of ${writePredicate(other)}`;
    source.warn(`${what} are not used, as it is no head_pred`, other.place);
  }
  if (kept.length > 0) return kept;
  const { name, arity } = heads[0] ?? { name: "target", arity: 1 };
  const atom = `${writeAtom(name)}(${Array(arity).fill("a")})`;
  const fault = `there are no positive examples${keys.length > 0 ? ` of ${keys.join(", ")}` : ""}`;
  throw new InputError(fault, `write each as pos(${atom})`, { file: join(source.path, "exs.pl") });
}
