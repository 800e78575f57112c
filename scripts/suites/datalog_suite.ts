/** GenSynth's Datalog tasks, converted from tab-separated tuples to problem files. */
import { join } from "@std/path";
import { factsText, type Source, type Suite } from "./checkout.ts";
import { namesIn, readText, textOf } from "./task.ts";

interface Relation {
  readonly name: string;
  readonly types: readonly string[];
  readonly isInput: boolean;
}

/** The inputs and outputs that a task declares, in Soufflé's syntax or else as `*input(Type)`. */
function relationsOf(folder: string): Relation[] {
  const souffle = textOf(folder, "rules.small.dl");
  if (souffle === undefined) {
    return [...readText(folder, "rules.t").matchAll(/^(\*)?(\w+)\(([^)]*)\)/gm)].map(
      ([, star, name, columns]) => ({ name, types: columns.match(/\w+/g)!, isInput: !!star }),
    );
  }
  return [...souffle.matchAll(/\.decl\s+(\w+)\s*\(([^)]*)\)/g)].flatMap(([, name, columns]) => {
    const role = souffle.match(new RegExp(`^\\s*\\.(input|output)\\s+${name}\\b`, "m"))?.[1];
    // `Rule` is no data: it switches the candidate rules in the same file on and off.
    if (role === undefined || name === "Rule") return [];
    return { name, types: columns.match(/(?<=:\s*)\w+/g)!, isInput: role === "input" };
  });
}

/** A relation's tuples as atoms. The prefix keeps its name apart from Prolog's built-ins. */
function atomsOf(folder: string, { name, types, isInput }: Relation): string[] {
  const text = textOf(folder, `${name}.${isInput ? "facts" : "expected"}`) ?? "";
  const lines = new Set(text.split("\n").map((line) => line.trim()).filter(Boolean));
  return [...lines].sort().map((line) => line.split("\t"))
    .filter((cells) => cells.length === types.length)
    .map((cells) => `r_${name}(${cells.map((cell) => `'${cell.replace(/['\\]/g, "\\$&")}'`)})`);
}

function source(folder: string): Source {
  const relations = relationsOf(folder)
    .map((relation) => ({ ...relation, atoms: atomsOf(folder, relation) }))
    .filter(({ atoms }) => atoms.length > 0);
  const facts = (inputs: boolean) =>
    factsText(relations.flatMap(({ isInput, atoms }) => isInput === inputs ? atoms : []));
  const types = relations.map(({ name, types }) => `r_${name}(${types.map((t) => `t_${t}`)})`);
  const problem = `background: {file: bk.pl}
positives: {file: test-pos.pl}
negatives: complete
constraints:
  types: ${JSON.stringify(types)}
`;
  const files = { "problem.yaml": problem, "bk.pl": facts(true), "test-pos.pl": facts(false) };
  return { files, peer: 1 };
}

/**
 * The tasks whose labels are complete, which are those that list no undesired tuples. Each was made
 * from a program without constants, which stands as the peer. One trial.
 */
export const DATALOG: Suite = {
  repository: "jonomendelson/gensynth",
  measure: "exact",
  tasks(checkout) {
    const bench = join(checkout, "bench/0");
    const isComplete = (folder: string) =>
      Deno.statSync(folder).isDirectory && !namesIn(folder).some((f) => f.endsWith(".undesired"));
    return namesIn(bench).filter((name) => isComplete(join(bench, name)))
      .map((name) => [name, () => source(join(bench, name))]);
  },
};
