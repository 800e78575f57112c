import { assertEquals } from "@std/assert";
import { BINARY, CONSTANTS, UNARY } from "../../lib/engine/arithmetic/functions.ts";
import { BUILTINS } from "../../lib/engine/builtins/mod.ts";
import { LIBRARY_TEXTS } from "../../lib/engine/library/mod.ts";
import { predicateKey, predicateOf } from "../../lib/logic/predicate.ts";
import { readClauses, readTerm } from "../../lib/logic/reader.ts";
import { argsOf, isCallable } from "../../lib/logic/term.ts";
import { ask, disagreements, solverFor } from "../support/engine.ts";
import { CASES, PROGRAM } from "./builtin_cases.ts";

for (const [topic, goals] of Object.entries(CASES)) {
  Deno.test(`built-ins agree with SWI-Prolog: ${topic}`, async () => {
    assertEquals((await disagreements(PROGRAM, goals)).join("\n"), "");
  });
}

Deno.test("every built-in, library predicate and arithmetic function has a case", () => {
  const subterms = new Set(Object.values(CASES).flat().map((goal) => readTerm(goal)));
  for (const term of subterms) if (isCallable(term)) argsOf(term).forEach((a) => subterms.add(a));
  const used = new Set([...subterms].filter(isCallable).map((t) => predicateKey(predicateOf(t))));
  const provided = [
    ...BUILTINS.flatMap(Object.keys),
    ...readClauses(LIBRARY_TEXTS.join("")).map(({ head }) => predicateKey(predicateOf(head))),
    ...[CONSTANTS, UNARY, BINARY].flatMap((map, n) => [...map.keys()].map((key) => `${key}/${n}`)),
  ];
  assertEquals(provided.filter((key) => !key.startsWith("$") && !used.has(key)), []);
});

// The WebAssembly build has another C library. These are the answers of SWI-Prolog 9.0.4 on Linux.
Deno.test("a letter whose capital is two letters keeps its case", () => {
  const goal = `upcase_atom('fußball', 'FUßBALL'), string_upper("maß", "MAß")`;
  assertEquals(ask(solverFor(""), goal).answers.length, 1);
});
