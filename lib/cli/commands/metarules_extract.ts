import { extract } from "../../../plugins/extraction.ts";
import { counted } from "../../logic/counted.ts";
import { metaruleKey } from "../../metarules/canonical.ts";
import type {
  Extracted,
  ExtractOptions,
  SourceClause,
  Unliftable,
} from "../../metarules/extract.ts";
import { extractShapes, mergeShapes } from "../../metarules/extract_shapes.ts";
import { CONSTANT_LIFTS, type LiftOptions } from "../../metarules/lift.ts";
import type { Command } from "../command.ts";
import { withWorkbench } from "../metarules_input.ts";
import { textOf } from "../../api/text.ts";
import { LIST_FLAGS, listed, type ListFlags, yamlList } from "../metarules_output.ts";

interface Values extends ListFlags, LiftOptions {
  readonly skipFacts?: boolean;
}

/** A clause is given with its file when there are several programs. */
type InFile<T> = T & { readonly file?: string };

/** Lifts each program with its own operators, and merges the metarules that are equal. */
function extractAll(programs: readonly { file: string; text: string }[], options: ExtractOptions) {
  const merged = new Map<string, InFile<Extracted>>();
  const unliftable: InFile<Unliftable>[][] = [];
  for (const { file, text } of programs) {
    const found = extract(text, { ...options, file });
    const origin = programs.length > 1 ? { file } : {};
    for (const item of found.metarules) {
      const key = metaruleKey(item.metarule);
      const first = merged.get(key) ?? { ...item, ...origin, count: 0 };
      merged.set(key, { ...first, count: first.count + item.count });
    }
    unliftable.push(found.unliftable.map((item) => ({ ...item, ...origin })));
  }
  const metarules = [...merged.values()].sort((a, b) => b.count - a.count);
  return { metarules, unliftable: unliftable.flat() };
}

function source({ file, line, clause }: InFile<SourceClause>): string {
  return `${file === undefined ? "" : `${file}, `}line ${line}: ${clause}`;
}

/** `topmil metarules extract`. */
export const command: Command<Values> = {
  summary: "Turn Prolog programs or grammars into metarules and shapes",
  usage: "PROGRAM...",
  details: `PROGRAM may be - for standard input.
Each clause gives a metarule, in which each body literal gets its own capital, unless it calls the
head's predicate. Unification, comparisons and "is" stay as they are.
Each predicate, with its helpers, also gives a shape: a whole program that steers the search when
the list is named beside auto, as in --metarules auto,metarules.yaml.
Each branch of an "or" or an if-then-else is a clause, cuts are dropped, and the guard of a => rule
joins its body. not/1 becomes a negation, and forall/2 one negation inside another.
No metarule comes of a branch that cuts and fails, negates its own predicate or has over 500
symbols, nor of a clause of over 1,024 branches.
Comments give each metarule's count and a source clause, then what was left out and why.`,
  examples: [
    "topmil metarules extract theory.pl more.pl --output metarules.yaml",
    "topmil metarules extract grammar.pl --constants universal --skip-facts",
  ],
  flags: {
    "constants": {
      type: "choice",
      choices: CONSTANT_LIFTS,
      help: "Whether constants become capitals to fill in, variables, or stay",
    },
    "skip-facts": { type: "switch", help: "Leave out facts that have no variables" },
    ...LIST_FLAGS,
  },
  run: withWorkbench(async ({ operands, flags, output }, bench) => {
    output.protect(...operands);
    const programs = [];
    for (const operand of operands) programs.push(await textOf(operand, output));
    const options = { constants: flags.constants, facts: !flags.skipFacts };
    const found = extractAll(programs, { ...options, ...bench.watch("extracting") });
    const { unliftable } = found, watch = bench.watch("extracting shapes");
    const shapes = mergeShapes(
      programs.flatMap(({ file, text }) => extractShapes(text, { file, ...watch })),
    );
    const metarules = found.metarules.map((item) => ({
      ...item,
      ...listed(item.metarule, bench.recognise(item.metarule)),
    }));
    if (flags.json) output.emitJson({ metarules, shapes, unliftable, limit: bench.limit });
    else {
      output.emit(yamlList(
        metarules,
        (item) => [counted(item.count, "clause"), source(item)],
        [
          ...unliftable.map((item) => `not lifted, as ${item.reason}; ${source(item)}`),
          ...bench.footer(),
        ],
        shapes,
      ));
    }
    const rest = unliftable.length > 0
      ? `; ${counted(unliftable.length, "clause")} not lifted`
      : "";
    const summary = `${counted(metarules.length, "metarule")} and ${
      counted(shapes.length, "shape")
    }`;
    return bench.finish(summary + rest, metarules.length > 0);
  }),
};
