import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { join } from "@std/path";
import { runLimited } from "../../scripts/suites/process.ts";
import { SUITES, suiteTasks } from "../../scripts/suites/public.ts";
import { runTasks } from "../../scripts/suites/run.ts";
import { score } from "../../scripts/suites/score.ts";
import { summarise } from "../../scripts/suites/summary.ts";
import { folderTasks, namesIn, readText } from "../../scripts/suites/task.ts";
import { inFolder } from "../support/cli.ts";

function hasTools() {
  try {
    return runLimited(["swipl", "--version"], 60, {}).stdout !== "";
  } catch {
    return false;
  }
}

const ignore = !hasTools();
const test = (name, files, body) => Deno.test(name, { ignore }, () => inFolder(files, body));

/** A stand-in for topmil, which prints these clauses as its result. */
function answering(work, rules, facts = [], doubts = []) {
  const program = [...rules, ...facts].map((clause) => `${clause}\n`).join("");
  const result = { program, rules: rules.map((clause) => ({ clause })), facts, doubts };
  return { command: ["sh", "-c", 'printf %s "$OUT"'], env: { OUT: JSON.stringify(result) }, work };
}

const TASK = {
  "t/problem.yaml": "",
  "t/bk.pl": "next(1,2). next(2,3). next(3,4).\nmember(_,_) :- fail.\n",
  "t/test-pos.pl": "f(1,2). f(2,3). f(3,4).\n",
  "t/test-neg.pl": "f(2,1).\n",
};

test("errors and endless proofs are wrong answers, under either measure", TASK, (work) => {
  const accuracy = (measure, program) =>
    score({ folder: join(work, "t"), measure }, program, work).accuracy;
  assertEquals(accuracy("plain", "f(1,2)."), 2 / 4);
  assertEquals(accuracy("balanced", "f(1,2)."), (1 / 3 + 1) / 2);
  assertEquals(accuracy("plain", "f(X,Y) :- next(X,Y). f(2,1) :- f(2,1)."), 3 / 4);
  assertEquals(accuracy("plain", "f(X,Y) :- missing(X,Y)."), 0);
});

test("a score is remembered until the task changes, here into a function", TASK, (work) => {
  const [task] = folderTasks(work), program = "f(X,Y) :- next(X,Y). f(1,9).";
  assertEquals(score(task, program, work).accuracy, 1);
  const [entry] = namesIn(join(work, "scores"));
  Deno.writeTextFileSync(join(work, "scores", entry), '{"accuracy": 0.125}');
  assertEquals(score(task, program, work).accuracy, 0.125);
  Deno.writeTextFileSync(join(task.folder, "function"), "");
  assertEquals(score(task, program, work).accuracy, 3 / 4);
});

test("outcomes tell solved, doubted and failed runs apart", TASK, (work) => {
  const outcomes = [
    answering(work, ["f(X,Y) :- next(X,Y)."]),
    answering(work, ["f(X,Y) :- next(Y,X)."], ["f(1,2)."], ["a doubt"]),
    { command: ["sh", "-c", 'echo "error: $4" >&2', "sh"], flags: ["--odd"], work },
  ].flatMap((runner) => runTasks(folderTasks(work), runner));
  assertEquals(outcomes.map((o) => [o.accuracy, o.solved, o.doubted, o.rules, o.failure]), [
    [1, true, false, 1, undefined],
    [1 / 4, false, true, 1, undefined],
    [0, false, true, 0, "learn: error: --odd"],
  ]);
  const { solved, solvedDoubted, poor, poorDoubted, meanAccuracy } = summarise(outcomes);
  assertEquals([solved, solvedDoubted, poor, poorDoubted, meanAccuracy], [1, 0, 1, 1, 1.25 / 3]);
  assertThrows(
    () => runTasks(folderTasks(work), { command: [join(work, "none")] }),
    Error,
    "cannot run",
  );
  assertMatch(runLimited(["sleep", "600"], 0.01, {}).ending, /^killed/);
});

test("a Datalog task is solved by exactly its tuples, with no constant", {
  "gensynth/bench/0/reach/rules.t": "*arc(V,V)\nreach(V,V)\n",
  "gensynth/bench/0/reach/arc.facts": "a\tb\r\nb\tit's\r\n",
  "gensynth/bench/0/reach/reach.expected": "a\tb\nb\tit's\na\tit's\n",
  "gensynth/bench/0/partial/p.undesired": "",
}, (work) => {
  const tasks = suiteTasks(SUITES.get("datalog"), { checkouts: work, work: join(work, "out") });
  assertEquals(readText(tasks[0].folder, "bk.pl"), "r_arc('a','b').\nr_arc('b','it\\'s').\n");
  const outcomes = [
    "r_reach(A,B) :- r_reach(A,C), r_arc(C,B).",
    "r_reach(a,B) :- r_arc(b,B).",
    "r_reach(A,B) :- r_arc(B,A).",
  ].flatMap((rule) => runTasks(tasks, answering(work, [rule, "r_reach(A,B) :- r_arc(A,B)."])));
  assertEquals(outcomes.map((o) => [o.accuracy, o.solved]), [[1, true], [1, false], [0.4, false]]);
});

test("facts are not scored on another background, and NOPI's program is", {
  "NOPI/Nopi/examples/All-Red/bias.pl": "",
  "NOPI/Nopi/examples/All-Red/bk.pl": "red(b).\n",
  "NOPI/Nopi/examples/All-Red/exs.pl": "pos(f(b)).\n",
  "NOPI/testing/all_red/bk.pl": "red(a).\n",
  "NOPI/testing/all_red/nopi.pl": "f(_).\n",
  "NOPI/testing/all_red/tests.pl": "test(p) :- f(a).\ntest(n):- \\+ f(b).\n",
}, (work) => {
  const tasks = suiteTasks(SUITES.get("negation"), { checkouts: work, work: join(work, "out") });
  const [{ name, accuracy, peer }] = runTasks(
    tasks,
    answering(work, ["f(X) :- red(X)."], ["f(b)."]),
  );
  assertEquals([name, accuracy, peer], ["All-Red", 1, 0.5]);
});
