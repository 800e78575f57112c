import { Compound, type Term, Var } from "../../logic/term.ts";
import { writeTerm } from "../../logic/writer.ts";
import type { Metarule } from "../../metarules/metarule.ts";
import { printMetarule } from "../../metarules/print.ts";
import { literalsOf } from "../../metarules/terms.ts";
import type { NameIndex, Vocabulary } from "../names.ts";
import { type Atoms, canonical, pathFrom, stepFrom } from "../rule.ts";
import type { ClausePattern, Solutions } from "../solutions.ts";
import type { WalkCounts } from "./chains.ts";
import type { RuleShape } from "./generalise.ts";
import type { GraphTemplate } from "./options.ts";
import type { DerivationTally } from "./tally.ts";

/** A rule file has 26 letters for variables, two of them the head's. */
const MOST_VARIABLES = 24;

/** A metarule over a graph's numbers, or the reason why no rule of a graph has its shape. */
export function templateOf(metarule: Metarule, names: Vocabulary): GraphTemplate | string {
  const literals = literalsOf(metarule);
  if (literals.some(({ args }) => args.length !== 2)) return "a triple has two arguments";
  if (literals.some(({ args }) => args.some((arg) => arg instanceof Compound))) {
    return "a triple holds names, not compound terms";
  }
  const variables: Var[] = [];
  const cell = (term: Term, known: NameIndex): number => {
    if (term instanceof Var) {
      if (!variables.includes(term)) variables.push(term);
      return -1 - variables.indexOf(term);
    }
    const place = { file: `metarule ${printMetarule(metarule)}` };
    return known.find(writeTerm(term, { quoted: false }), place);
  };
  const atoms = literals.flatMap(({ symbol, args }) => [
    cell(symbol, names.relations),
    ...args.map((arg) => cell(arg, names.entities)),
  ]);
  const open = metarule.existentials.map((variable) => cell(variable, names.entities));
  if (variables.length - open.length > MOST_VARIABLES) return "it has too many variables";
  const symbols = atoms.filter((cell, at) => at % 3 === 0 && cell < 0);
  if (atoms.some((cell, at) => at % 3 > 0 && symbols.includes(cell))) {
    return "a relation is not an entity";
  }
  const inHead = atoms.slice(1, 3).filter((cell) => cell < 0 && !open.includes(cell));
  if (inHead.length === 0) return "its head has no variable";
  const isSafe = inHead.every((variable) => stepFrom(atoms, variable) !== undefined);
  return isSafe ? { atoms, open } : "a variable of its head is not in its body";
}

/** The instances of one metarule for one relation, which the engine's joins list. */
export class MetaruleInstances implements RuleShape {
  readonly width: number;
  readonly radix = Infinity;
  readonly #template: GraphTemplate;
  readonly #relation: number;
  readonly #solutions: Solutions;
  readonly #counts: WalkCounts;
  readonly #pattern: ClausePattern;

  constructor(template: GraphTemplate, relation: number, solutions: Solutions, counts: WalkCounts) {
    this.width = template.open.length;
    this.#template = template;
    this.#relation = relation;
    this.#solutions = solutions;
    this.#counts = counts;
    this.#pattern = solutions.pattern(template.atoms, template.open);
  }

  get steps(): number {
    return this.#solutions.steps;
  }

  derive(from: number, to: number, budget: number, tally: DerivationTally): boolean {
    const { atoms, open } = this.#template, fact = [this.#relation, from, to];
    const slots = open.map((variable) => atoms.indexOf(variable));
    const { body } = this.#pattern.plan;
    return this.#solutions.solve(this.#pattern, fact, budget, (bindings) => {
      const isCircular = body.some(({ slots }) => slots.every((s, i) => bindings[s] === fact[i]));
      if (!isCircular) tally.add(slots.map((slot) => bindings[slot]));
      return false;
    });
  }

  /** Only a walk between variables has a quick guess. Other rules are then judged by support. */
  size(rule: readonly number[]): number {
    const atoms = this.atoms(rule), path = pathFrom(atoms, Math.min(atoms[1], atoms[2]));
    return path === undefined || path.end >= 0 ? 0 : this.#counts.estimate(path.steps);
  }

  atoms(rule: readonly number[]): Atoms {
    const { atoms, open } = this.#template;
    return canonical(atoms.map((cell) => open.includes(cell) ? rule[open.indexOf(cell)] : cell));
  }
}
