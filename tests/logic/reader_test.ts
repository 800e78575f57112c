import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import {
  Compound,
  InputError,
  Operators,
  Random,
  readClauses,
  readTerm,
  readTerms,
  Str,
  variantKey,
  writeTerm,
} from "../../lib/logic/mod.ts";
import { mutate } from "../support/random_terms.ts";

function readAll(text, options = {}) {
  const found = [];
  readTerms(text, options, (term, line) => found.push([term, line]));
  return found;
}

Deno.test("terms come with the lines they start on", () => {
  const text = "#!/usr/bin/env swipl\na(b).% c\n/* d\n*/ e('f\ng').\n\nh :-\n i. j(1).";
  assertEquals(readAll(text, { line: 11 }).map(([, line]) => line), [12, 14, 17, 18]);
});

Deno.test("variables are shared within a clause, but for _", () => {
  const [[first], [second]] = readAll("p(X,X,_,_). p(X).");
  assertEquals(first.args[0].name, "X");
  assert(first.args[0] === first.args[1]);
  assert(first.args[2] !== first.args[3] && first.args[0] !== second.args[0]);
});

Deno.test("directives change the syntax of the rest of the text, and of no other text", () => {
  const operators = new Operators();
  const text = `:- module(m, [op(700, xfx, likes), p/1]). :- op(200, xf, [!]), op(9, fy, user:(#)).
    a likes 3! . # # b. "x". :- set_prolog_flag(double_quotes, chars). "x".`;
  const terms = readAll(text, { operators }).map(([term]) => term);
  assertEquals(terms[2], readTerm("likes(a,!(3))"));
  assertEquals(terms[3], readTerm("#(#(b))"));
  assertEquals([terms[4], terms[6]], [new Str("x"), readTerm("[x]")]);
  assertEquals(operators.infix("likes")?.priority, 700);
  readAll(":- op(700, xfx, likes), use_module(library(record), [op(_,_,record)]).");
  assertThrows(() => readAll("a likes b."), InputError, "op/3");
});

Deno.test("a syntax error gives its place and its mend", () => {
  for (
    const [text, place, mend] of [
      ["p(a).\np(b)\np(c).", "2:5", "full stop"],
      ["p(a)", "1:5", "full stop"],
      ["p(a).\n  p(b,.", "2:7", "missing term"],
      ["p(f(a, b).", "1:2", "add )"],
      ["p([a).", "1:5", "close the ["],
      ["p(a)).", "1:5", "remove it"],
      ["p(New York).", "1:7", "single quotes"],
      ["Parent(a,b).", "1:7", "lower-case"],
      ["p (a).", "1:3", "remove the space"],
      ["p(a).q(b).", "1:5", "after a full stop"],
      ["p('a).", "1:3", "closing '"],
      ["p(‘a’).", "1:3", "straight"],
      ["p('C:\\dir').", "1:6", "backslash"],
      ["a. /* b", "1:4", "*/"],
      ["a = b = c.", "1:7", "parentheses"],
      ["p([a|b|c]).", "1:7", "one tail"],
      ["p(1r3).", "1:3", "float"],
      ["p(1e999).", "1:3", "1.8e308"],
      [":- op(1300, xfx, a).", "1", "op(700, xfx, likes)"],
      [":- use_module(library(clpfd)).\np(X) :- X #= 1.", "2:11", "library(clpfd)"],
      [`p(${"9".repeat(100_001)}).`, "1:3", "quotes"],
      [`p(${"[".repeat(1_000_001)}`, "1:1000002", "list"],
      ["a.\n7 :- b.", "2", "lower case"],
      ["a.\nX --> b.", "2", "lower case"],
    ]
  ) {
    const error = assertThrows(
      () => readClauses(text, { file: "f.pl" }),
      InputError,
      `f.pl:${place}: `,
    );
    assertStringIncludes(error.mend, mend);
  }
});

Deno.test("columns count from where the text stands in its file", () => {
  const origin = { file: "f", line: 3, column: 9, indent: 4 };
  assertThrows(() => readTerm("a b", origin), InputError, "f:3:11:");
  assertThrows(() => readTerm("a,\nb c", origin), InputError, "f:4:7:");
  assertThrows(() => readTerm("a. b", origin), InputError, "one term only");
});

Deno.test("flat facts read as they do in the full parser", () => {
  const random = new Random(1);
  const pieces = ["'", "''", " ", "\\", "0'", "1", "007", ".5", "e", "_", "X", "-", "(", "é", "0x"];
  let compared = 0;
  for (let i = 0; i < 5000; i++) {
    const fact = mutate("'p q'(ab, 12,'c',is,123456789012345)", pieces, random);
    const read = (text) => {
      try {
        return readAll(text).map(([term]) => variantKey(term));
      } catch (error) {
        return error.name;
      }
    };
    // The space before the full stop keeps the fast path out.
    if (!fact.endsWith(")")) continue;
    assertEquals(read(`${fact}.`), read(`${fact} .`), fact);
    compared++;
  }
  assert(compared > 1000);
});

Deno.test("damaged programs give terms that read back, or a positioned error", () => {
  const program = `:- op(700, xfx, ===>). p([X|T], "s\\n", 0'a, -1.5e3) :- \\+ q(X), (a -> b ; {c}).
    % note\ns --> [a], s, \`b\`. /* c */ f('a\\x41\\', 16'FF, 1_000, - 1, a:b, g()).`;
  const pieces = [..."()[]{}|,.'\"`\\%/*0_ \n\0é😀\ud800-", ":-", "0'", "/*", "\\u", "\\x", "-->"];
  const random = new Random(2);
  let refused = 0;
  for (let i = 0; i < 4000; i++) {
    const text = mutate(program, pieces, random);
    let clauses = [];
    try {
      clauses = readClauses(text);
    } catch (error) {
      assert(error instanceof InputError && error.place.line >= 1, `${text}: ${error.stack}`);
      refused++;
    }
    for (const { head, body } of clauses) {
      const term = new Compound("clause", [head, ...body]);
      assertEquals(variantKey(readTerm(writeTerm(term))), variantKey(term), text);
    }
  }
  assert(refused > 400 && refused < 3600, `${refused} refused`);
});
