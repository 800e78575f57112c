import { assert, assertEquals, assertMatch } from "@std/assert";
import { COMMANDS } from "../../lib/cli/commands.ts";
import { entriesOf } from "../../lib/cli/help.ts";
import { run } from "../../lib/cli/run.ts";
import { wrapped } from "../../lib/cli/text.ts";
import { recorder, topmil } from "../support/cli.ts";

/** What a terminal shows when it has both streams. */
async function screen(words, columns, stdin = undefined) {
  const { streams } = recorder({ columns, stdin });
  let text = "";
  const write = (more) => text += more;
  await run(words, { ...streams, out: write, err: write, shared: true, colour: false });
  return text;
}

const wider = (text, width) => text.split("\n").filter((line) => line.length > width);

Deno.test("text wraps between words, under its column or its comment sign", () => {
  assertEquals(wrapped("one two three unbreakable", 8), "one two\nthree\nunbreakable");
  assertEquals(wrapped("  a  one two three", 12), "  a  one two\n     three");
  assertEquals(wrapped("% one two three", 10), "% one two\n%   three");
});

Deno.test("all help fits in 80 columns", async () => {
  for (const { words } of [{ words: [] }, ...await entriesOf(COMMANDS)]) {
    assertEquals(wider((await topmil([...words, "--help"])).stdout, 80), []);
  }
});

Deno.test("a terminal shows the score once, and wrapped advice", async () => {
  const learned = await screen(["learn", "example:grandparent"], 80);
  assertEquals(learned.match(/4 of 4 positives/g).length, 1);
  assertMatch(learned, /^Training fit of the rules alone: 1\.0000\.$/m);
  assertEquals((await screen(["learn", "example:orders"], 80)).match(/training fit/gi).length, 1);
  const yaml = `{background: "e(a,b).", positives: "p(x,y).", metarules: chain}`;
  const failed = await screen(["learn", "-"], 40, yaml);
  assertMatch(failed, /^advice: /m);
  assertEquals(wider(failed, 40), []);
  assert(wider((await topmil(["learn", "-"], { stdin: yaml })).stderr, 40).length > 0);
});
