import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { join, toFileUrl } from "@std/path";
import { InputError } from "../../lib/logic/input_error.ts";
import { learn } from "../../lib/learn/mod.ts";
import { printMetarule } from "../../lib/metarules/mod.ts";
import { Catalogue, loadProblem } from "../../lib/plugin/mod.ts";
import { loadSandboxed } from "../../lib/plugin/sandbox/sandbox.ts";
import { inFolder, withSteppedClock } from "../support/cli.ts";
import { problemOf, rulesOf } from "../support/learn.ts";

const PROBLEM = `
background: |
  e(a,a). f(a,a).
  g(X,Y) :- e(Y,X).
  h(X) :- e(X,_), !, fail.
predicates: [e/2, f/2]
positives: [p(a,a)]
negatives: [p(b,b)]
`;

const plugin = (members, before = "") =>
  `${before}\nexport default { version: 1, name: "mine", ${members} };`;

/** Learns the Top program with `mine.ts`, and gives it with the metarules and warnings. */
function run(files, metarules = "[mine]") {
  const yaml = `${PROBLEM}metarules: ${metarules}\n${
    "mine.ts" in files ? "plugins: [mine.ts]" : ""
  }`;
  return inFolder({ "problem.yaml": yaml, ...files }, async (folder) => {
    const { problem, warnings, close } = await loadProblem(join(folder, "problem.yaml"));
    try {
      const rules = rulesOf(await learn(problem, { reduction: "none", check: "none" }));
      return { rules, warnings, names: problem.metarules.map((m) => m.name ?? printMetarule(m)) };
    } finally {
      close();
    }
  });
}

async function assertFault(source, text, metarules?) {
  const error = await assertRejects(() => run({ "mine.ts": source }, metarules), InputError, text);
  assertStringIncludes(error.message, "mine.ts");
}

Deno.test("built-in names, aliases and sets resolve, each metarule once", async () => {
  const names = async (yaml) =>
    (await problemOf(PROBLEM + yaml)).metarules.map(({ name }) => name).join(" ");
  assertEquals(await names(""), "identity inverse chain stack queue tailrec precon postcon");
  assertEquals(
    await names(
      'metarules: ["A(u,v) :- B(u,v)", switch, swap, abduce, identity, {plugin: triadic_chain}]',
    ),
    "identity stack queue abduced tri_chain_1 tri_chain_2 tri_chain_3",
  );
  const { metarules, findMetarules } = await problemOf(`${PROBLEM}metarules: auto`);
  assertEquals([metarules, findMetarules], [[], true]);
});

Deno.test("unknown names and arguments get the place and the mend", async () => {
  for (
    const [entry, text] of [
      ["tri_chian_1", "did you mean tri_chain_1?"],
      ["constructor", "unknown metarule"],
      ["{plugin: extracton}", "did you mean extraction?"],
      ["{plugin: h22, depth: 2}", "takes no arguments"],
      ["{plugin: extraction, form: x.pl}", "unknown argument form"],
      ["{plugin: extraction, constants: 3}", "existential, universal"],
    ]
  ) {
    const error = await assertRejects(
      () => problemOf(`${PROBLEM}metarules: [${entry}]`),
      InputError,
      text,
    );
    assertStringIncludes(error.message, "problem.yaml:9");
  }
});

Deno.test("extraction lifts a file, or else the background's rules", async () => {
  const files = { "theory.pl": "t(X,Y) :- u(X,Z), v(Y,Z). t(X) :- u(X,1). t(a,b)." };
  const fromFile = await run(files, "[{plugin: extraction, from: theory.pl}]");
  assertEquals(fromFile.names, ["stack", "P(x) :- Q(x,X)", "abduced"]);
  const { names, warnings } = await run({}, "[extraction]");
  assertEquals(names, ["inverse"]);
  assertStringIncludes(warnings.join(), "makes it fail: h(A)");
});

Deno.test("a TypeScript plugin may import files in a cycle, JSON, and await at the top", async () => {
  const { names } = await run({
    "mine.ts": plugin(
      'metarules: { twice: rule() }, aliases: { again: "twice" }, sets: { both: ["again", data.name] }',
      `import type { Plugin } from "topmil";
       import { rule } from "./parts/rule.ts";
       import data from "./data.json" with { type: "json" };
       export enum Symbols { Head = "P" }
       clearTimeout(setTimeout(() => { throw "cleared"; }));
       await new Promise((resolve) => setTimeout(resolve, 1));`,
    ),
    "parts/rule.ts": `import { Symbols } from "../mine.ts"; import * as body from "./body.js";
      export const rule = (): string => Symbols.Head + "(x,y) :- " + body.text;`,
    "parts/body.js": 'export const text = import.meta.url ? "Q(x,z), Q(z,y)" : "";',
    "data.json": '{"name": "inverse"}',
  }, "[both]");
  assertEquals(names, ["twice", "inverse"]);
});

Deno.test("modules are linked as Deno links them", () =>
  inFolder({
    "mine.js": `import total, * as counter from "./counter.js"
      const seen = [early(), count, { count }, ((count) => count)(9), new Box(1).size, tag\`a\`]
      bump()
      seen.push(count, eval("count"), total(), Object.keys(counter).sort(), all.inner.count, log, this)
      seen.push((await import(\`./late.js\`)).default, await import("./gone.js").catch(() => "gone"))
      import { count, bump, early, tag, log } from "./counter.js"
      import * as all from "./all.js"
      import Box from "./box.js"
      export function hoisted(exports, require) { return typeof bump }
      export default ({ version: 1, name: "mine", description: JSON.stringify([seen, all["a b"], all.x]) })`,
    "counter.js": `import { hoisted } from "./mine.js"; import "./box.js"; export * from "./all.js";
      export let count = 0, { x, y: [y] } = { x: 1, y: [2] };
      export const log = [hoisted()], early = () => y, tag = ([text]) => text;
      export function bump(step = 1) { [count] = [count + step]; }
      export default function () { return count + x; }`,
    "all.js": `export * from "./counter.js"; export * as inner from "./counter.js";
      import { y } from "./counter.js"; export { y as "a b" }; export { default as Box } from "./box.js";`,
    "box.js":
      "export /* a */ default class { size = 1; constructor(n) { this.size += n; } }\n[1].at(0)",
    "late.js": 'import Box from "./box.js"; export default await Promise.resolve(new Box(2));',
  }, async (folder) => {
    const file = join(folder, "mine.js");
    const { description, close } = await loadSandboxed(file);
    close();
    assertEquals(description, (await import(toFileUrl(file).href)).default.description);
  }));

Deno.test("the standard classes that only compute work as they do in Deno", async () => {
  const source = `(() => {
    const url = new URL("../b c?x=1", "file:///a/z/");
    url.searchParams.append("y", "é");
    url.hash = "top";
    const loop = { map: new Map([[1, new Set([2])]]) };
    loop.self = loop;
    const copy = structuredClone(loop);
    const depth = (n) => n === 0 ? 0 : 1 + depth(n - 1);
    return JSON.stringify([
      String(url), [...url.searchParams], url instanceof URL, btoa("ab"), atob("YWI="),
      new TextDecoder().decode(new TextEncoder().encode("né€")), [...new TextEncoder().encode("é")],
      ["b", "C", "a10", "a9"].sort((a, b) => a.localeCompare(b, "en", { numeric: true })),
      ["b", "C", "a"].sort(new Intl.Collator("en").compare), (1234.5).toLocaleString("de"),
      copy !== loop && copy.self === copy, [...copy.map.get(1)], performance.now() >= 0,
      [...new Set([1]).union(new Set([2])).values().map((n) => n * 2)], depth(3000),
      crypto.getRandomValues(new Uint32Array(3)).length, Temporal.PlainDate.from("2024-02-28").add({ days: 2 }),
      new WebAssembly.Memory({ initial: 1 }).buffer.byteLength, new Blob(["abc"]).size,
      ((a, b) => [eval("b += a; eval('a * b')"), b])(2, 3), (0, eval)("typeof url"), eval(7),
      (() => {}) instanceof Function, [...(function* () {}).constructor("n", "yield n")(4)],
      "import(x)", /import\\./.test("import."), { import: (n) => n }.import(5),
      Object.groupBy([1, 2, 3], (n) => n % 2), new Function("return 1")(),
    ]);
  })()`;
  const compute = `compute: () => ({ metarules: ["chain"], warnings: [${source}] })`;
  const { warnings } = await run({ "mine.ts": plugin(compute) });
  assertEquals(warnings, [`plugin mine: ${eval(source)}`]);
});

Deno.test("compute sees its arguments and the problem", async () => {
  const compute = `async compute(args, problem) {
    return { metarules: [args.use], warnings: [JSON.stringify({ ...problem, from: problem.from.text })] };
  }`;
  const { names, warnings } = await run(
    { "mine.ts": plugin(compute), "notes.txt": "hello" },
    "[{plugin: mine, use: chain, from: notes.txt}]",
  );
  assertEquals(names, ["chain"]);
  assertEquals(JSON.parse(warnings[0].replace("plugin mine: ", "")), {
    targets: [{ name: "p", arity: 2 }],
    predicates: [{ name: "e", arity: 2 }, { name: "f", arity: 2 }],
    positives: ["p(a,a)"],
    negatives: ["p(b,b)"],
    rules: ["g(A,B) :- e(B,A).", "h(A) :- e(A,_), !, fail."],
    from: "hello",
  });
});

Deno.test("admits constrains metasubstitutions", async () => {
  const admits = `admits: ({ metarule, values, body }) =>
    metarule === "chain" && values.Q === "e" && body[1].name !== "p" && body[1].args.join() === "C,B"`;
  const { rules } = await run({ "mine.ts": plugin(admits) }, "[chain, identity]");
  assertEquals(rules, ["p(A,B):-e(A,C),e(C,B).", "p(A,B):-e(A,C),f(C,B)."]);
});

Deno.test("a plugin that throws, exits or takes standard output is named", async () => {
  await assertFault(
    plugin("", "\nthrow new Error('boom');"),
    "threw Error: boom (mine.ts, line 2)",
  );
  await assertFault(plugin("compute() { throw 'bang'; }"), "plugin mine threw bang");
  await assertFault(plugin("admits() { throw 'crash'; }"), "plugin mine threw crash", "[chain]");
  await assertFault(
    plugin("compute: () => new Promise(() => setTimeout(() => { throw 'late'; }))"),
    "threw late",
  );
  await assertFault(plugin("", "const f = () => 1 + f(); f();"), "stack");
  await assertFault(plugin("", "Deno.exit(0);"), "tried to exit");
  await assertFault(plugin("", "try { Deno.stdout.rid; } catch {}"), "standard output");
  await assertFault(plugin("", "Deno.stdout.writeSync(new Uint8Array([65]));"), "standard output");
  await assertFault("export default {", "syntax error");
});

Deno.test("a plugin that returns nonsense or reuses a name is named", async () => {
  await assertFault("export const x = 1;", "nothing for its default export");
  await assertFault("export default { version: 2, name: 'mine' };", "version: 1");
  await assertFault(plugin("metarule: {}"), "unknown key metarule");
  await assertFault(plugin("metarules: { a: 3 }"), "3 for metarules.a");
  await assertFault(plugin("metarules: { a: 'P(x' }"), "faulty metarule", "[chain]");
  await assertFault(plugin("sets: { a: ['b'], b: ['a'] }"), "contains itself");
  await assertFault(plugin("compute: () => 42"), "42 for the result of compute");
  await assertFault(plugin("admits: async () => true"), "true or false", "[chain]");
  await assertFault(plugin("metarules: { chain: 'P(x)' }"), "reuses the name chain of plugin h22");
});

Deno.test("a plugin has no permissions, and imports only its own files", async () => {
  await inFolder({ "secret.txt": "" }, async (folder) => {
    const path = (name) => JSON.stringify(join(folder, name));
    await assertFault(
      plugin("", `Deno.writeTextFileSync(${path("new.txt")}, "x");`),
      "write access",
    );
    await assertFault(plugin("", `Deno.readTextFileSync(${path("secret.txt")});`), "read access");
    assertEquals([...Deno.readDirSync(folder)].length, 1);
  });
  await assertFault(plugin("", 'Deno.env.get("TOPMIL_TEST");'), "env access");
  await assertFault(plugin("", 'Deno.listen({ hostname: "127.0.0.1", port: 0 });'), "net access");
  await assertFault(plugin("", 'new Deno.Command("/bin/true").outputSync();'), "run access");
  await assertFault(plugin("", 'import "node:fs";'), "cannot import node:fs");
  await assertFault(plugin("", 'await import("npm:sucrase");'), "relative path only");
  await assertFault(plugin("", 'import "./gone.ts";'), "there is no file");
});

Deno.test("a plugin that hangs is named", () => {
  const files = {
    "loop.ts": plugin("", "for (;;);"),
    "wait.ts": plugin("", "await new Promise(() => {});"),
    "admits.ts": plugin("admits() { for (;;); }"),
  };
  return inFolder(files, async (folder) => {
    const load = (name, options?) => loadSandboxed(join(folder, name), options);
    for (const name of ["loop.ts", "wait.ts"]) {
      await assertRejects(() => load(name, { seconds: 0.3 }), InputError, "no answer");
    }
    const giveUp = () => {
      throw new RangeError("out of time");
    };
    await assertRejects(() => load("loop.ts", { poll: giveUp }), RangeError);
    const { admitsEach, close } = await load("admits.ts");
    await withSteppedClock(1000, () => {
      assertThrows(() => admitsEach([{}]), InputError, "plugin mine gave no answer");
    });
    close();
  });
});

Deno.test("one file given twice is loaded once, but two files cannot share a name", () =>
  inFolder({ "a.ts": plugin(""), "b.js": plugin("") }, async (folder) => {
    const [a, b] = [join(folder, "a.ts"), join(folder, "b.js")];
    const catalogue = await Catalogue.open([a, `${folder}/./a.ts`]);
    assert(await catalogue.isTaken("mine"));
    catalogue.close();
    await assertRejects(
      () => Catalogue.open([a, b]),
      InputError,
      `name mine of plugin mine (${a})`,
    );
  }));
