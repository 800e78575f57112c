import { ClauseIndex } from "../compile/clause_index.ts";
import { nativeBody } from "../compile/goal.ts";
import { CompiledClause } from "../compile/rule.ts";
import type { Definition } from "../procedure.ts";
import { FactTable } from "../store/fact_table.ts";
import { FactCode } from "./facts.ts";
import { FactInstances } from "./instances.ts";

/** Runs of up to this many ground facts are compiled like any other clauses. */
const FEW_FACTS = 16;

/** The compiled clauses of a definition. */
export interface Code {
  /** The version of the definition that they were compiled from. */
  readonly version: number;
  /** The rules. A long run of ground facts is one rule that reads its table. */
  readonly index: ClauseIndex;
  /** A faster way to answer some or all calls, when it has only facts. */
  readonly shortcut: FactCode | FactInstances | undefined;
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
  return FactInstances.suit(index.rules) ? new FactInstances(index) : undefined;
}

function compileRules(definition: Definition): CompiledClause[] {
  return definition.parts.flatMap((part) => {
    if (!(part instanceof FactTable)) return new CompiledClause(part, definition);
    if (part.size <= FEW_FACTS) {
      return definition.factsOf(part).map((fact) => new CompiledClause(fact, definition));
    }
    const facts = new FactCode(definition, part);
    const body = nativeBody((machine) => facts.call(machine, machine.frame.env));
    return CompiledClause.forwarding(definition, body);
  });
}
