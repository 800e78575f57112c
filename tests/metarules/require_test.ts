import { assertEquals, assertRejects } from "@std/assert";
import { InputError } from "../../lib/logic/mod.ts";
import { learnYaml, rulesOf } from "../support/learn.ts";

const top = async (require: string) =>
  rulesOf(
    await learnYaml(
      `background: "a(1,2). b(1,2). a(2,3). b(2,3). fine(a)."
positives: ["p(1,3)"]
predicates: [a/2, b/2]
metarules: [chain]
constraints: {require: {${require}}}`,
      { reduction: "none" },
    ),
  );

Deno.test("require keeps the metasubstitutions that satisfy a goal", async () => {
  assertEquals(await top("chain: 'Q \\== R'"), [
    "p(A,B):-a(A,C),b(C,B).",
    "p(A,B):-b(A,C),a(C,B).",
  ]);
  assertEquals(await top("'H(u,v) :- Last(w,v), First(u,w)': 'fine(First), \\+ fine(Last)'"), [
    "p(A,B):-a(A,C),b(C,B).",
  ]);
});

Deno.test("a required goal that raises an error or never ends is bad input", async () => {
  await assertRejects(() => top("chain: 'lost(Q)'"), InputError, "unknown predicate lost/1");
  await assertRejects(() => top("chain: 'repeat, fail'"), InputError, "does not end");
});
