import { assertEquals } from "@std/assert";
import {
  Compound,
  Operators,
  Random,
  readClauses,
  readTerm,
  toClause,
  Var,
  variantKey,
  writeClause,
  writePredicate,
  writeTerm,
} from "../../lib/logic/mod.ts";
import { randomTerm } from "../support/random_terms.ts";

Deno.test("the reader reads back what the writer wrote", () => {
  const changed = new Operators();
  changed.define(200, "yf", "is");
  changed.define(400, "xfy", "*");
  changed.define(400, "fy", "mod");
  changed.define(500, "fy", "-");
  changed.define(700, "xfx", "New York");
  changed.define(0, "xfx", "=");
  const random = new Random(3);
  for (const operators of [undefined, changed]) {
    for (let i = 0; i < 10_000; i++) {
      const term = randomTerm(random);
      const text = writeTerm(term, { operators });
      assertEquals(variantKey(readTerm(text, { operators })), variantKey(term), text);
    }
  }
});

Deno.test("clauses read back", () => {
  const random = new Random(4);
  for (let i = 0; i < 3000; i++) {
    const variables = [new Var(), new Var()];
    const [head, ...body] = [3, 2, 1].map((depth) => randomTerm(random, depth, variables));
    const term = new Compound(":-", [head, new Compound(",", body)]);
    const clause = toClause(term);
    if (clause === undefined) continue;
    const key = ({ head, body }) => variantKey(new Compound("c", [head, ...body]));
    const text = writeClause(clause);
    assertEquals(key(toClause(readTerm(text))), key(clause), text);
  }
});

Deno.test("a clause has lettered variables, and '$VAR' stays data", () => {
  const [clause] = readClauses("p(X,'$VAR'(1),Only) :- q(X,Y), (r(Y) ; \\+ Y = 'New York').");
  assertEquals(writeClause(clause), "p(A,'$VAR'(1),_) :- q(A,B), (r(B);\\+B='New York').");
  assertEquals(writeClause({ head: "#", body: [] }), "# .");
});

Deno.test("variables keep their names unless two would share one", () => {
  const term = new Compound("f", [readTerm("g(X,_,X)"), readTerm("X"), new Var()]);
  assertEquals(writeTerm(term), "f(g(X,_,X),_G1,_G2)");
});

Deno.test("predicates are written as Prolog", () => {
  const written = ["p", "co-occurs", "<"].map((name) => writePredicate({ name, arity: 2 }));
  assertEquals(written, ["p/2", "'co-occurs'/2", "(<)/2"]);
});
