import { assertEquals, assertStringIncludes } from "@std/assert";
import { COMMANDS } from "../../lib/cli/commands.ts";
import { entriesOf } from "../../lib/cli/help.ts";
import { parseArguments } from "../../lib/cli/parse_arguments.ts";
import { LEARN_FLAGS } from "../../lib/problem/learn_flags.ts";
import manifest from "../../package.json" with { type: "json" };
import { topmil } from "../support/cli.ts";

const parse = (...words) => parseArguments("x", { usage: "[WORD...]", flags: LEARN_FLAGS }, words);

Deno.test("names that an argument parser gives a meaning of its own are unknown flags", async () => {
  for (const word of ["--_=x", "--_", "--__proto__=x", "--no-json", "--seed.a=1", "-j", "---"]) {
    const { code, stderr } = await topmil(["learn", "example:grandparent", word]);
    assertEquals(code, 2, stderr);
    assertStringIncludes(stderr, `has no flag ${word.split("=")[0]}`);
  }
});

Deno.test("flags get their types, and only those given appear", () => {
  assertEquals(parse("007", "--max-error", "2", "--timeout=0.5", "--fold", "--check", "none"), {
    operands: ["007"],
    flags: { maxError: 2, timeout: 0.5, fold: true, check: "none" },
  });
});

Deno.test("a switch takes no word, a value may be a dash, and -- ends the flags", () => {
  assertEquals(parse("--json", "true", "--output", "-", "-", "--fold=false", "--", "--seed"), {
    operands: ["true", "-", "--seed"],
    flags: { json: true, output: "-", fold: false },
  });
});

Deno.test("a repeated list grows, and any other flag keeps its last value", () => {
  const { flags } = parse("--target", "p/1,q/2", "--seed", "1", "--target", "r/3", "--seed", "2");
  assertEquals(flags, { target: ["p/1", "q/2", "r/3"], seed: 2 });
});

Deno.test("lists split at top-level commas, and a metarule's body stays whole", () => {
  const chain = "P(x,y) :- Q(x,z), R(z,y)";
  for (
    const items of [
      ["chain", "identity"],
      [chain],
      ["identity", chain, "inverse"],
      [chain, "P(x) :- Q(x), R(x), S(x)"],
      [`${chain}.`, "P(X,Y)"],
      ["P(X,Y)", "P(X)"],
      ["P([x,y],z) :- Q(x,'a),b'), R(y,z)", "h22"],
      ["'a,b'/2", "c/1"],
      ["ann's.ts", "bob's.ts"],
    ]
  ) assertEquals(parse("--metarules", items.join(", ")).flags.metarules, items);
});

Deno.test("a bad command line exits 2 and gives the mend", async () => {
  for (
    const [line, expected] of [
      ["lern", "did you mean learn?"],
      ["constructor", "topmil --help"],
      ["learn", "needs PROBLEM"],
      ["learn a b", 'did not expect "b"'],
      ["learn a --reducton none", "did you mean --reduction?"],
      ["learn a -json", "did you mean --json?"],
      ["learn a --reduction plotkyn", "did you mean plotkin?"],
      ["learn a --check everything", "repair, report, none"],
      ["learn a --seed -1", "whole number"],
      ["learn a --seed 1.5", "whole number"],
      ["learn a --timeout 0", "above 0"],
      ["learn a --output --json", "--output needs a value"],
      ["learn a --json=yes", "--json=false"],
      ["learn example:ancestr", "did you mean ancestor?"],
      ["completions bsh", "did you mean bash?"],
      ["", "Usage: topmil COMMAND"],
    ]
  ) {
    const { code, stdout, stderr } = await topmil(line.split(" ").filter(Boolean));
    assertEquals([line, code, stdout], [line, 2, ""]);
    assertStringIncludes(stderr, expected);
  }
});

Deno.test("every command has help that shows an example", async () => {
  for (const { words } of [{ words: [] }, ...await entriesOf(COMMANDS)]) {
    const { code, stdout, stderr } = await topmil([...words, "--help"]);
    assertEquals([code, stderr], [0, ""]);
    assertStringIncludes(stdout.slice(stdout.indexOf("\nExample")), ["topmil", ...words].join(" "));
    assertEquals((await topmil(["help", ...words])).stdout, stdout);
  }
});

Deno.test("the help of a command that learns nothing does not speak of learning", async () => {
  for (const words of [["predict"], ["query"], ["report"], ["plugins", "compute"]]) {
    const { stdout } = await topmil([...words, "--help"]);
    assertEquals(stdout.match(/to learn|best program/g), null, words.join(" "));
  }
});

Deno.test("inspect says when the metarules that it lists do not bound the search", async () => {
  const says = async (name) => (await topmil(["inspect", name])).stdout.includes("searches beyond");
  assertEquals([await says("example:points-to"), await says("example:ancestor")], [true, false]);
});

Deno.test("--version prints the package's version", async () => {
  assertEquals((await topmil(["--version"])).stdout, `topmil ${manifest.version}\n`);
});
