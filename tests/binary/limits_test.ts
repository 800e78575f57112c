import { assert, assertEquals, assertMatch } from "@std/assert";
import { BINARY, inFolder, spawn } from "../support/cli.ts";

const ignore = BINARY === undefined;

const FILES = {
  // Each of 5,000 positives costs a long count, so the run would take many minutes.
  "slow.yaml": `
background: |
  count(0).
  count(N) :- N > 0, M is N - 1, count(M).
  next(X, Y) :- count(100000), Y is X + 1.
positives: {generate: "p(X,Y) :- between(1, 5000, X), Y is X + 1"}
predicates: [next/2]
metarules: [identity]
`,
  "deep.yaml": `
background: "deep(X) :- pile([X]). pile(L) :- pile([x|L]), fail."
positives: p(a)
predicates: deep/1
metarules: ["P(x) :- Q(x)"]
`,
  "large.yaml": `
positives: {generate: "p(X,f(X,Y,L)) :- between(1, 300, X), between(1, 300, Y), numlist(X, 400, L)"}
`,
};

const RULE = /^p\(A,B\) :- next\(A,B\)\./m;

/** Gives `run` twice the seconds until it has found the rule, which takes longer on a busy machine. */
async function withEnoughTime(run) {
  for (let seconds = 1;; seconds *= 2) {
    const ran = await run(seconds);
    if (RULE.test(ran.stdout) || seconds === 64) return ran;
  }
}

const inProblems = (action) => inFolder(FILES, action);

Deno.test(
  "--timeout prints the best program so far and exits 3",
  { ignore },
  () =>
    inProblems(async (cwd) => {
      const { code, stdout, stderr } = await withEnoughTime((seconds) =>
        spawn(BINARY!, { args: ["learn", "slow.yaml", "--timeout", `${seconds}`], cwd })
      );
      assertEquals(code, 3);
      assertMatch(stdout, /^% Incomplete \(timeout\)[^]*^p\(A,B\) :- next\(A,B\)\./m);
      assertMatch(stderr, /^stopped: out of time/m);
    }),
);

Deno.test(
  "Ctrl-C prints the best program so far and exits 3",
  { ignore },
  () =>
    inProblems(async (cwd) => {
      const { code, stdout, stderr } = await withEnoughTime(async (seconds) => {
        const args = ["learn", "slow.yaml"];
        const child = new Deno.Command(BINARY!, { args, cwd, stdout: "piped", stderr: "piped" })
          .spawn();
        const stdout = new Response(child.stdout).text();
        let stderr = "";
        for await (const text of child.stderr.pipeThrough(new TextDecoderStream())) {
          // The first line of progress shows that the run is well under way.
          if (stderr === "") setTimeout(() => child.kill("SIGINT"), 500 * seconds);
          stderr += text;
        }
        return { code: (await child.status).code, stdout: await stdout, stderr };
      });
      assertEquals(code, 3);
      assertMatch(stdout, /^% Incomplete \(interrupt\)[^]*^p\(A,B\) :- next\(A,B\)\./m);
      assertMatch(stderr, /^\[[\d.]+ s\] \w+[^]*^stopped: interrupted/m);
      assert(!stderr.includes("\x1b"));
    }),
);

Deno.test(
  "running short of memory while loading is a message and exit 3",
  { ignore },
  () =>
    inProblems(async (cwd) => {
      const options = { args: ["learn", "large.yaml"], cwd, env: { TOPMIL_MEMORY_MB: "200" } };
      const { code, stdout, stderr } = await spawn(BINARY!, options);
      assertEquals([code, stdout], [3, ""]);
      assertMatch(stderr, /^stopped: out of memory while loading/m);
    }),
);

Deno.test("a closed pipe ends quietly", { ignore }, async () => {
  const line = `"$0" query example:ancestor - 'between(1, 50000, X)' | head -n 1`;
  const ran = await spawn("bash", { args: ["-o", "pipefail", "-c", line, BINARY!] });
  assertEquals(ran, { code: 0, stdout: "between(1,50000,1).\n", stderr: "" });
});

for (const command of [["learn", "deep.yaml"], ["query", "deep.yaml", "-", "deep(a)"]]) {
  Deno.test(
    `${command[0]} notices inside one call that memory is short`,
    { ignore },
    () =>
      inProblems(async (cwd) => {
        const args = [...command, "--budget", "20000000"], env = { TOPMIL_MEMORY_MB: "200" };
        const { code, stderr } = await spawn(BINARY!, { args, cwd, env });
        assertEquals(code, 3);
        assertMatch(stderr, /^stopped: out of memory/m);
        assert(!stderr.includes("within the budget"));
      }),
  );
}

Deno.test("a full standard error does not change the exit status", {
  ignore: ignore || Deno.build.os !== "linux",
}, async () => {
  const ran = await spawn("bash", {
    args: ["-c", '"$0" learn example:ancestor 2>/dev/full', BINARY!],
  });
  assertEquals(ran.code, 0);
  assertMatch(ran.stdout, /^ancestor\(A,B\) :- /m);
});

Deno.test("mine, rank and eval take --timeout", { ignore }, () => {
  const links = Array.from(
    { length: 3000 },
    (_, i) => [`n${i}`, `n${(i * 7 + 1) % 3000}`, `n${i + 1}`],
  );
  const files = {
    "g.tsv": links.map(([a, b, c]) => `${a}\tp\t${b}\n${a}\tq\t${c}\n`).join(""),
    "rules.txt": "10\t5\t0.5\tp(X,Y) <= q(X,Y)\n",
    "p.yaml": `background: "${
      links.map(([a, , c]) => `e(${a},${c}).`).join(" ")
    }"\nnegatives: ["t(n0,z)"]\npositives: ["t(n0,n3000)"]`,
    "p.pl": "t(X,Y) :- e(X,Y). t(X,Y) :- t(X,Z), t(Z,Y).",
  };
  return inFolder(files, async (cwd) => {
    for (
      const line of [
        "mine g.tsv --timeout 0.001",
        "rank g.tsv rules.txt --test g.tsv --timeout 0.001",
        "eval p.yaml p.pl --budget 100000000000 --timeout 0.5",
      ]
    ) {
      const { code, stderr } = await spawn(BINARY!, { args: line.split(" "), cwd });
      assertEquals(code, 3, stderr);
      assertMatch(stderr, /^stopped: out of time/m);
    }
  });
});
