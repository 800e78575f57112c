import { assert, assertEquals } from "@std/assert";
import { Random } from "../../lib/logic/mod.ts";
import { csv, withFiles } from "../support/tables.ts";

const pick = (random, items) => items[random.below(items.length)];

const LEGEND = `%: label(y,y).
%: join(part,[id=parts:id]).
%: column(n,n,number(decimal_point)).
%: column(m,m,number(decimal_point)).
%: column(k,k,category([1,a,b])).
%: column(d,d,date(any)).
%: column(w,parts:w,number(decimal_point)).
`;

const GOALS = [
  "n(Row,A), A >= 0.3",
  "n(Row,A), A < -2",
  "n(Row,7)",
  "\\+ m(Row,_)",
  "n(Row,A), m(Row,B), A > B",
  "n(Row,A), m(Row,B), A == B, A =:= B",
  "\\+ (m(Row,C), C =< 1234.5)",
  "k(Row,1)",
  "k(Row,K), memberchk(K,[a,1])",
  "d(Row,D), D @< '2024-02-01'",
  "d_weekday(Row,monday)",
  "part(Row,P), w(P,W), W >= 6",
  "part(Row,P), \\+ (w(P,V), V < 3)",
  "\\+ (part(Row,Q), w(Q,0))",
  "aggregate_all(count,part(Row,_),N), N >= 2",
  "part(Row,R), part(Row,S), w(R,X), w(S,Y), X < Y",
  "part(Row,T), m(Row,M), w(T,Z), \\+ Z >= M",
  "aggregate_all(count,part(Row,_),0)",
];

const NUMBERS = [
  "0.3",
  "0.29999999999999999",
  "0.2999",
  "-2.",
  "-2.5",
  "-0",
  "7.0",
  "007",
  "1e3",
  "$1234.5",
  "NA",
  "",
];

Deno.test("rules give the same on the columns as in the solver, in rows beyond those that are judged", async () => {
  const row = (
    r,
    i,
  ) => [
    i,
    pick(r, NUMBERS),
    pick(r, NUMBERS),
    pick(r, ["a", "b", 1, ""]),
    `2024-0${1 + r.below(2)}-1${r.below(9)}`,
  ];
  const files = {
    "t.csv": csv("id,n,m,k,d", 1200, row),
    "parts.csv": csv("id,w", 1500, (r) => [r.below(1200), r.below(9)]),
  };
  for (let seed = 0; seed < 5; seed++) {
    const r = new Random(seed), goals = r.shuffled(GOALS);
    const rules = goals.slice(0, 9).map((goal, i) =>
      `y(Row,Class) :- ${goal}, ${goals[17 - i]}, !, Class = c${i}.\n`
    ).join("");
    // A predicate of its own sends a program to the solver.
    const programs = { "direct.pl": rules + LEGEND, "solved.pl": `${rules}own.\n${LEGEND}` };
    await withFiles({ ...files, ...programs }, async (run) => {
      const direct = await run("predict t.csv direct.pl --budget 1");
      assert(direct.code === 0, direct.stderr);
      assertEquals(direct.stdout, (await run("predict t.csv solved.pl")).stdout, rules);
    });
  }
});

Deno.test("plain lines are read and written as the parser would have them", async () => {
  const cells = ["a", "a b", " a", "b ", "", "", "-1", "-x", "=1", "1;2", "é"];
  const quoted = ['"a"', '""', '" a"', '"a,b"', '"a""b"', '"p"'];
  for (let seed = 0; seed < 10; seed++) {
    const r = new Random(seed), some = seed % 2 ? cells : [...cells, ...quoted];
    const lines = Array.from(
      { length: 200 },
      () => r.below(9) ? [0, 1, 2].map(() => pick(r, some)).join() : pick(r, ["", ",,", "p,q,r"]),
    );
    const files = {
      // A cell of several lines sends all that follows it to the parser.
      "plain/t.csv": `p,q,r\n\n\n${lines.join("\n")}\nz,z,z`,
      "parsed/t.csv": `"p\n\n",q,r\n${lines.join("\n")}\nz,z,z`,
      "p.pl": "y(_,any).\n%: label(y,y).\n",
    };
    await withFiles(files, async (run) => {
      const plain = await run("predict plain/t.csv p.pl"),
        parsed = await run("predict parsed/t.csv p.pl --format tsv");
      assertEquals(plain.stdout, parsed.stdout.replaceAll("a,b", '"a,b"').replaceAll("\t", ","));
      assertEquals(plain.stderr.replaceAll("plain/", ""), parsed.stderr.replaceAll("parsed/", ""));
    });
  }
});
