import { assertEquals, assertMatch } from "@std/assert";
import { Progress } from "../../lib/cli/progress.ts";
import { recorder } from "../support/cli.ts";

/** What is written for some updates, each made at a time in milliseconds. */
function shown(columns: number, updates: [number, string, number, number][]): string[] {
  const written: string[] = [];
  let now = 0;
  const streams = { ...recorder({ columns }).streams, err: (text) => written.push(text) };
  const progress = new Progress(streams, () => now);
  for (const [time, ...position] of updates) {
    now = time;
    progress.update(...position);
  }
  progress.clear();
  return written;
}

Deno.test("a short run shows no progress", () => {
  for (const columns of [0, 80]) assertEquals(shown(columns, [[200, "join", 1, 2]]), []);
});

Deno.test("off a terminal, a long run prints an occasional plain line", () => {
  assertEquals(
    shown(0, [[2000, "join", 1, 9], [5000, "join", 2, 9], [12000, "join", 8, 9], [
      14000,
      "check",
      0,
      0,
    ]]),
    ["[2.0 s] join 1/9\n", "[12.0 s] join 8/9\n", "[14.0 s] check\n"],
  );
});

Deno.test("on a terminal, one line is redrawn, fits the width and is cleared", () => {
  const [bar, cleared] = shown(30, [[400, "join", 1, 2], [410, "join", 2, 2]]);
  assertMatch(bar, /\[K█{12}░{12} \[0\.4$/);
  assertEquals(cleared, "\r\x1b[K");
});

Deno.test("a terminal shows the best program of a long search, and erases every line of it", () => {
  const written = [];
  let now = 0;
  const streams = { ...recorder({ columns: 80 }).streams, err: (text) => written.push(text) };
  const progress = new Progress(streams, () => now);
  progress.best({ clauses: ["p(A) :- q(A).", `p(A) :- ${"r(A), ".repeat(20)}s(A).`], fit: 0.75 });
  now = 2000;
  progress.update("search", 0, 0);
  progress.clear();
  const lines = written[0].split("\n");
  assertMatch(lines[0], /training fit 0\.7500\. Ctrl-C stops and keeps it/);
  assertEquals([lines[1], lines[2].length, lines[3]], ["  p(A) :- q(A).", 79, "[2.0 s] search"]);
  assertEquals(written[1].split("\x1b[A").length, lines.length);
});
