import { InputError } from "../logic/input_error.ts";
import { branchesOf } from "./branches.ts";
import { readProgram, type ReadProgramOptions } from "./extract.ts";
import { Definitions, parseShape, printShape, shapeKey, type WrittenShape } from "./shape.ts";

/**
 * The shape of each predicate that a program defines with a rule: its clauses, and those of the
 * helpers that it calls. Shapes that differ only in their names count as one, and the commonest come first.
 *
 * @example
 * ```ts
 * extractShapes("last([X],X). last([_|T],X) :- last(T,X).")[0].source; // "line 1"
 * ```
 */
export function extractShapes(
  text: string,
  options: ReadProgramOptions = {},
): Required<WrittenShape>[] {
  const definitions = new Definitions();
  readProgram(text, options, (term, line) => {
    try {
      definitions.add(branchesOf(term), line);
    } catch (error) {
      // Extracting metarules reports such a clause.
      if (!(error instanceof InputError)) throw error;
    }
  });
  return mergeShapes(definitions.lines.flatMap(([key, line]) => {
    const clauses = options.stops?.(line, 0) ? undefined : definitions.shapeOf(key);
    const source = `${options.file === undefined ? "" : `${options.file}, `}line ${line}`;
    return clauses === undefined ? [] : [{ shape: printShape(clauses), count: 1, source }];
  }));
}

/** Some shapes with the equal ones merged and counted, the commonest first. */
export function mergeShapes(shapes: readonly Required<WrittenShape>[]): Required<WrittenShape>[] {
  const alike = Map.groupBy(shapes, (written) => shapeKey(parseShape(written).clauses));
  return [...alike.values()]
    .map((all) => ({ ...all[0], count: all.reduce((sum, { count }) => sum + count, 0) }))
    .sort((a, b) => b.count - a.count);
}
