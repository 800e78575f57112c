/** The suites whose tasks are Popper folders. topmil reads those as they are. */
import { existsSync } from "node:fs";
import { join } from "@std/path";
import { run } from "../bench/timing.ts";
import { factsText, type Source, type Suite } from "./checkout.ts";
import { namesIn, readText } from "./task.ts";

/** A task from its training files, its test files, and a program that notes its own accuracy. */
function source(
  files: Record<"bias.pl" | "bk.pl" | "exs.pl" | "test-bk.pl" | "peer.pl", string>,
  testExamples: string,
): Source {
  const examples = [...testExamples.matchAll(/^\s*(pos|neg)\((.*)\)\s*\.\s*$/gm)];
  const labelled = (label: string) =>
    factsText(examples.filter((match) => match[1] === label).map((match) => match[2]));
  return {
    files: { ...files, "test-pos.pl": labelled("pos"), "test-neg.pl": labelled("neg") },
    peer: Number(files["peer.pl"].match(/% accuracy: (\S+)/)?.[1]) / 100,
  };
}

/** Tasks with 0, 10 and 20% wrong labels, beside MaxSynth with 1,200 s. Trials 0 to 9. */
export const NOISE: Suite = {
  repository: "celinehocquette/aaai24-maxsynth",
  measure: "balanced",
  flags: ["--reduction", "mdl"],
  tasks(checkout, trial) {
    // The repository is large. Reading it through git lets it be cloned without a work tree.
    const git = (...words: string[]) => run(["git", "-C", checkout, ...words]).output;
    const names = git("ls-tree", "-d", "--name-only", "HEAD:results").split("\n");
    return names.filter((name) => /__0(\.[12])?$/.test(name)).map((name) => [name, () => {
      const game = name.match(/^iggp-(.*)__/)?.[1];
      const own = `results/${name}/maxsynth_maxsat_c/1200/${trial}`;
      const shared = `ilpexp/problem/${game ? `iggp/${game}` : "list"}`;
      const stored = git("ls-tree", "-r", "--name-only", "HEAD", own, shared).split("\n");
      const first = (...paths: string[]) =>
        paths.values().filter((path) => stored.includes(path))
          .map((path) => git("show", `HEAD:${path}`)).find(Boolean) ?? "";
      if (!stored.includes(`${own}/program.pl`)) return undefined;
      return source({
        "bias.pl": first(`${own}/bias.pl`, `${shared}/bias.pl`),
        "bk.pl": first(`${own}/bk.pl`, `${shared}/train/bk.pl`, `${shared}/bk.pl`),
        "exs.pl": first(`${own}/exs.pl`),
        "test-bk.pl": first(`${own}/test/bk.pl`, `${shared}/test/bk.pl`, `${shared}/bk.pl`),
        "peer.pl": first(`${own}/program.pl`),
      }, first(`${own}/test/exs.pl`, `${own}/test_exs.pl`, `${shared}/test/exs.pl`));
    }]);
  },
};

/** The kinds of 1D-ARC puzzle, beside Joiner with 600 s. Trials 0 to 4. */
export const ARC: Suite = {
  repository: "celinehocquette/ijcai24-joiner",
  measure: "balanced",
  tasks(checkout, trial) {
    const kinds = join(checkout, "ilpexp/problem/onedarc/parsed");
    return namesIn(kinds).filter((name) => name.startsWith("1d_")).map((name) => [name, () => {
      const [train, test] = ["train", "test"].map((part) => join(kinds, name, part, trial));
      const results = join(checkout, `results/onedarc_${name}/600/joinsplittable`, trial);
      if (!existsSync(results)) return undefined;
      return source({
        ...trainingFiles(train),
        "test-bk.pl": readText(test, "bk.pl"),
        "peer.pl": readText(results, "program.pl"),
      }, readText(test, "exs.pl"));
    }]);
  },
};

function trainingFiles(folder: string): Record<"bias.pl" | "bk.pl" | "exs.pl", string> {
  const [bias, bk, exs] = ["bias.pl", "bk.pl", "exs.pl"].map((file) => readText(folder, file));
  return { "bias.pl": bias, "bk.pl": bk, "exs.pl": exs };
}

/** NOPI's folders of tests whose task has another name, beyond its case and punctuation. */
const NOPI_TASK_OF_TESTS: Readonly<Record<string, string>> = {
  distinct_set: "distinctSets",
  independent_set: "independent",
  subsetde: "subsetdecom",
  symdiff: "symmetricdiff",
  zendo_exactlyblue: "zendo-exactly_a_blue",
  zendo_large_red: "zendo-largest_one_is_red",
  zendo_upright: "zendo-nothing_is_upright",
};

/** NOPI's tasks that have unit tests, beside the programs that its authors stored. One trial. */
export const NEGATION: Suite = {
  repository: "Ermine516/NOPI",
  measure: "balanced",
  tasks(checkout) {
    const examples = join(checkout, "Nopi/examples"), names = namesIn(examples);
    const letters = (name: string) => name.toLowerCase().replace(/[-_]/g, "");
    return namesIn(join(checkout, "testing")).flatMap((tests) => {
      const folder = join(checkout, "testing", tests);
      const name = NOPI_TASK_OF_TESTS[tests] ?? names.find((n) => letters(n) === letters(tests));
      if (!name || !existsSync(join(folder, "tests.pl"))) return [];
      return [[name, () => {
        const goals = readText(folder, "tests.pl").match(/(?<=^test\(\w+\)\s*:-).*(?=\.\s*$)/gm);
        const { pos = [], neg = [] } = Object.groupBy(
          goals!.map((goal) => goal.trim()),
          (goal) => goal.startsWith("\\+") ? "neg" : "pos",
        );
        const files = {
          ...trainingFiles(join(examples, name)),
          "test-bk.pl": readText(folder, "bk.pl"),
          "test-pos.pl": factsText(pos),
          "test-neg.pl": factsText(neg.map((goal) => goal.slice(2).trim())),
          "peer.pl": readText(folder, "nopi.pl"),
        };
        return { files };
      }]];
    });
  },
};
