import { assertEquals, assertThrows } from "@std/assert";
import { InputError } from "../../lib/logic/mod.ts";
import { compileConstraints } from "../../lib/metarules/mod.ts";

const context = { targets: [{ name: "p", arity: 1 }], predicates: [{ name: "q", arity: 3 }] };
const read = (text, warn?) =>
  compileConstraints({ declarations: [text] }, { ...context, warn }).declarations![0];
const [input, output] = [{ kind: "in", type: "a" }, { kind: "out", type: "b" }] as const;

Deno.test("a declaration gives a pattern for each argument", () => {
  assertEquals(read("modeh(*, p(+a))"), {
    isHead: true,
    predicate: context.targets[0],
    args: [input],
  });
  assertEquals(read(":- modeb(2, q([+a|-b], #list(int), -1))."), {
    isHead: false,
    predicate: { name: "q", arity: 3 },
    recall: 2,
    args: [
      { kind: "compound", name: "[|]", args: [input, output] },
      { kind: "constant", type: "list(int)" },
      { kind: "term", term: -1 },
    ],
  });
  for (const text of ["modeb(1, (+a)=(#a))", "modeb(1,+a= #a)"]) {
    assertEquals(read(text).args, [input, { kind: "constant", type: "a" }]);
  }
});

Deno.test("each way to write a negation is one declaration", () => {
  for (const literal of ["not(p(+a))", "not p(+a)", "\\+ p(+a)"]) {
    assertEquals(read(`modeb(*, ${literal})`), {
      isHead: false,
      predicate: { name: "\\+", arity: 1 },
      args: [{ kind: "compound", name: "p", args: [input] }],
    });
  }
});

Deno.test("a bad declaration is refused, and an idle one warns", () => {
  for (
    const [text, part] of [
      ["q(+a,-b,-c)", "is no mode declaration"],
      ["modeb(0, p(+a))", "has the recall 0"],
      ["modeb(1, p(+a)", "cannot read the declaration"],
      ["modeb(1, +a)", "does not declare one literal"],
      ["modeh(1, not(p(+a)))", "negates a head"],
    ]
  ) assertThrows(() => read(text), InputError, part);
  const warnings: string[] = [];
  for (const text of ["modeb(1,q(+a))", "modeb(1,p(+a))"]) read(text, (w) => warnings.push(w));
  assertEquals(warnings, [
    "the declaration modeb(1,q(+a)) has no effect, as q/1 is not among the predicates of bodies",
  ]);
});
