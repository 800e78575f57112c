import { assert, assertEquals, assertMatch } from "@std/assert";
import { exampleNames, examplePath } from "../../lib/api/example_files.ts";
import { problemFromYaml, programDatabase, query, readClauses, readTerm } from "../../mod.ts";
import { topmil } from "../support/cli.ts";

/** Examples whose metarules and labels leave one right program. */
const PROGRAMS = {
  ancestor: [
    "ancestor(A,B) :- parent(A,B).",
    "ancestor(A,B) :- ancestor(A,C), ancestor(C,B).",
  ],
  books: ["'writes-for'(A,B) :- wrote(A,C), 'published-by'(C,B)."],
  constraints: [
    "reaches(A,B) :- road(A,B).",
    "reaches(A,B) :- road(A,C), reaches(C,B).",
  ],
  "even-odd": [
    "even(0).",
    "even(A) :- previous(A,B), odd(B).",
    "odd(A) :- previous(A,B), even(B).",
  ],
  fold: [
    "journey(A,B) :- flight(A,B).",
    "journey(A,B) :- flight(A,C), journey(C,B).",
  ],
  grandparent: ["grandparent(A,B) :- parent(A,C), parent(C,B)."],
  "higher-order": ["squares(A,B) :- map(A,B,square)."],
  "invent-examples": [
    "path(A,B) :- edge(A,B).",
    "path(A,B) :- edge(A,C), path(C,B).",
  ],
  "invent-parent": [
    "grandparent(A,B) :- grandparent_1(A,C), grandparent_1(C,B).",
    "grandparent_1(A,B) :- father(A,B).",
    "grandparent_1(A,B) :- mother(A,B).",
  ],
  "last-element": [
    "final(A,B) :- rest(A,C), empty(C), first(A,B).",
    "final(A,B) :- rest(A,C), final(C,B).",
  ],
  "max-error": ["grandparent(A,B) :- parent(A,C), parent(C,B)."],
  mdl: ["may_read(A,B) :- member_of(A,C), owns(C,B)."],
  minimal: ["admit(A) :- staff(A).", "admit(A) :- student(A)."],
  orders: [
    "late(Row,Class) :- carrier(Row,post), customers(Row,A), customers_region(A,island), !, Class = yes.",
    "late(Row,Class) :- items(Row,A), items_department(A,furniture), items_kg(A,B), B >= 20, !, Class = yes.",
    "late(_,no).",
  ],
  // Of the paper's seven clauses, the other three follow from these.
  path: [
    "path(A,B) :- edge_alpha(A,B).",
    "path(A,B) :- edge_alnum(A,C), edge_alpha(C,B).",
    "path(A,B) :- path(A,C), edge_alpha(C,B).",
    "path(A,B) :- path(A,C), edge_alnum(C,B).",
  ],
  plugin: [
    "day_trip(A,B) :- train(A,B).",
    "day_trip(A,B) :- train(A,C), train(C,B).",
    "day_trip(A,B) :- train(A,C), train(C,D), train(D,B).",
  ],
};

/**
 * Examples that several programs answer equally well. The learned one must give the same answers
 * to `goals` as the `intended` one, with the `unseen` facts added to the background. Where the
 * example's comment says how many `clauses` it takes, or how many predicates are `invented`, that must hold too.
 */
const MEANINGS = {
  anbn: {
    invented: 1,
    intended: "s([a,b|R],R). s([a|L],R) :- s(L,[b|R]).",
    goals: ["between(0,8,N), length(L,N), maplist([X]>>member(X,[a,b]),L), s(L,[])"],
  },
  auto: {
    intended: `risky(M) :- serves(M,D), raw(D), holds(D,I), spoils(I).
      safe_menu(L) :- maplist(cooked,L).`,
    unseen: `serves(feast,sushi). raw(sushi). holds(sushi,tuna). spoils(tuna).
      serves(picnic,pie). cooked(pie). holds(pie,egg).
      serves(picnic,radish). raw(radish). holds(radish,salt).`,
    goals: [
      "risky(M)",
      "between(1,5,N), length(L,N), maplist([X]>>member(X,[pie,soup,radish]),L), safe_menu(L)",
    ],
  },
  extraction: {
    intended: "reports_to(A,B) :- manages(B,A). teammate(A,B) :- manages(C,A), manages(C,B).",
    unseen: "manages(kim,ned). manages(kim,oda). manages(max,pia).",
    goals: ["reports_to(A,B)", "teammate(A,B)"],
  },
  // Andersen's analysis.
  "points-to": {
    invented: 1,
    intended: `points(V,H) :- new(V,H).
      points(V,H) :- copy(V,W), points(W,H).
      points(V,H) :- load(V,W,F), points(W,G), field(G,F,H).
      field(G,F,H) :- store(V,F,W), points(V,G), points(W,H).`,
    unseen: `new(v1,o1). new(v2,o2). new(v3,o3). copy(v4,v1). copy(v5,v4). copy(v6,v5). copy(v7,v6).
      store(v7,left,v2). load(v8,v1,left). store(v8,right,v3). load(v9,v2,right). copy(v10,v9).
      store(v10,up,v5). load(v11,v1,right). store(v11,down,v1).`,
    goals: ["field(G,F,H)"],
  },
  search: {
    invented: 1,
    intended: "even(0). even(s(s(N))) :- even(N).",
    goals: ["between(1,20,N), length(L,N), foldl([_,M,s(M)]>>true,L,0,S), even(S)"],
  },
  subhypothesis: {
    clauses: 2,
    intended: "reaches(A,B) :- flight(A,B). reaches(A,B) :- flight(A,C), reaches(C,B).",
    unseen: "flight(baku,doha). flight(doha,male). flight(lima,cali).",
    goals: ["reaches(A,B)"],
  },
  "tea-plan": {
    invented: 3,
    intended: "make_tea(A,F) :- fill(A,B), boil(B,C), pour(C,D), steep(D,E), sweeten(E,F).",
    goals: ["member(K,[empty,cold,hot]), member(C,[empty,water,tea]), make_tea(k(K,C),S)"],
  },
};

/** The labels that an example marks as wrong. No other example has any. */
const MISLABELLED = {
  "max-error": { positives: [], negatives: ["grandparent(ann,dev)"] },
  mdl: { positives: ["may_read(ben,keys)"], negatives: ["may_read(eve,keys)"] },
};

/** The clauses that an example learns, with no doubt and with its wrong labels named. */
async function learned(name) {
  const { code, stdout, stderr } = await topmil(["learn", `example:${name}`, "--json"]);
  assertEquals(code, 0, stderr);
  const { rules, facts, doubts, mislabelled } = JSON.parse(stdout);
  const none = { positives: [], negatives: [] };
  assertEquals([doubts, mislabelled ?? none], [[], MISLABELLED[name] ?? none]);
  return [...rules.map(({ clause }) => clause), ...facts.map((fact) => `${fact}.`)];
}

function answers(background, clauses, goal) {
  const database = programDatabase(background, readClauses(clauses.join("\n")));
  const result = query(database, readTerm(goal));
  assertEquals(result.status, "complete", goal);
  return result.answers.map(({ goal }) => goal).sort();
}

Deno.test("every example has a plain name, an opening comment and a right answer here", () => {
  assertEquals(Object.keys({ ...PROGRAMS, ...MEANINGS }).sort(), [...exampleNames()].sort());
  for (const name of exampleNames()) {
    assertMatch(name, /^[a-z0-9]+(-[a-z0-9]+)*$/);
    assertMatch(Deno.readTextFileSync(examplePath(name)), /^# \S/);
  }
});

for (const [name, expected] of Object.entries(PROGRAMS)) {
  Deno.test(`the example ${name} learns its rules`, async () => {
    assertEquals((await learned(name)).sort(), expected.toSorted());
  });
}

for (const [name, { intended, unseen = "", goals, ...sizes }] of Object.entries(MEANINGS)) {
  Deno.test(`the example ${name} learns what it is meant to`, async () => {
    const example = Deno.readTextFileSync(examplePath(name));
    const text = example.replace("background: |\n", `$&  ${unseen.replaceAll("\n", " ")}\n`);
    assert(text !== example);
    const { background } = await problemFromYaml(text, examplePath(name));
    const clauses = await learned(name);
    const invented = new Set(clauses.flatMap((clause) => clause.match(/^\w+_\d+(?=\()/) ?? []));
    const found = { clauses: clauses.length, invented: invented.size };
    assertEquals(found, { ...found, ...sizes });
    for (const goal of goals) {
      const expected = answers(background, [intended], goal);
      assert(expected.length > 0, goal);
      assertEquals(answers(background, clauses, goal), expected);
    }
  });
}
