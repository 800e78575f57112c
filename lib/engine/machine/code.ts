import { ClauseIndex } from "../compile/clause_index.ts";
import { nativeBody } from "../compile/goal.ts";
import { Rule } from "../compile/rule.ts";
import type { Definition } from "../procedure.ts";
import { FactTable } from "../store/fact_table.ts";
import { FactCode } from "./facts.ts";
import { Instances } from "./instances.ts";

/** Runs of up to this many ground facts are compiled like any other clauses. */
const FEW_FACTS = 16;

/** The compiled clauses of a definition. */
export interface Code {
  /** The version of the definition that they were compiled from. */
  readonly version: number;
  /** The rules. A long run of ground facts is one rule that reads its table. */
  readonly index: ClauseIndex;
  /** A faster way to answer some or all calls, when it has only facts. */
  readonly shortcut: FactCode | Instances | undefined;
}

/** Solvers of one database, and of its overlays, share compiled code. */
const compiled = new WeakMap<Definition, Code>();

/** The code of a definition, compiled on first use. */
export function codeOf(definition: Definition): Code {
  let code = compiled.get(definition);
  if (code?.version !== definition.version) {
    const index = new ClauseIndex(compileRules(definition));
    code = { version: definition.version, index, shortcut: shortcutFor(definition, index) };
    compiled.set(definition, code);
  }
  return code;
}

function shortcutFor(definition: Definition, index: ClauseIndex): Code["shortcut"] {
  const { facts } = definition;
  if (facts !== undefined && facts.size > FEW_FACTS) return new FactCode(definition, facts);
  return Instances.suit(index.rules) ? new Instances(index) : undefined;
}

function compileRules(definition: Definition): Rule[] {
  return definition.parts.flatMap((part) => {
    if (!(part instanceof FactTable)) return new Rule(part, definition);
    if (part.size <= FEW_FACTS) {
      return definition.factsOf(part).map((fact) => new Rule(fact, definition));
    }
    const facts = new FactCode(definition, part);
    const body = nativeBody((machine) => facts.call(machine, machine.frame.env));
    return Rule.forwarding(definition, body);
  });
}
