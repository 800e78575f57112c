import { assertEquals, assertStringIncludes } from "@std/assert";
import { exportRules } from "../../mod.ts";
import { topmil } from "../support/cli.ts";

const ORDERS = [
  "1. If carrier is post and the customer's region is island, then late is yes (19 of 19 rows).",
  "2. If some item's department is furniture and that item's kg is at least 20, then late is yes (28 of 29 rows).",
  "3. Otherwise late is no (96 of 102 rows).\n",
].join("\n");

/** As version 0.1.0 stored it. */
const RELEASED = `% 3 rules. The first that fits a row gives its class.
late(Row,Class) :- carrier(Row,post), customers(Row,A), customers_region(A,island), !, Class = yes.  % rule 1: 19 rows, 0 wrong
late(Row,Class) :- items(Row,A), items_department(A,furniture), items_kg(A,B), B >= 20, !, Class = yes.  % rule 2: 29 rows, 1 wrong
late(_,no).  % rule 3: 102 rows, 6 wrong

%: label(late,late).
%: join(customers,[customer_id=customers:customer_id]).
%: join(items,[order_id=items:order_id]).
%: column(customers_region,customers:region,category([coast,hills,island,town])).
%: column(carrier,carrier,category([post,van])).
%: column(items_department,items:department,category([books,furniture,garden,toys])).
%: column(items_kg,items:kg,number).
`;

Deno.test("learn's summary says each rule in words, and --json has its conditions", async () => {
  const { stdout, stderr } = await topmil(["learn", "example:orders", "--json"]);
  assertStringIncludes(stderr, ORDERS);
  assertEquals(JSON.parse(stdout).rules[0].conditions, [
    { column: "carrier", row: 0, kind: "category", operator: "in", values: ["post"] },
    {
      ...{ operator: "some", table: "customers", keys: [["customer_id", "customer_id"]] },
      ...{ from: 0, row: 1 },
      conditions: [{
        ...{ column: "region", table: "customers", row: 1, kind: "category" },
        ...{ operator: "in", values: ["island"] },
      }],
    },
  ]);
});

Deno.test("a released program is exported, with a word on what it does not record", async () => {
  const exported = (...flags) => topmil(["export", "-", ...flags], { stdin: RELEASED });
  assertEquals(await exported("--to", "text"), { code: 0, stdout: ORDERS, stderr: "" });
  const { stdout, stderr } = await exported("--to", "sql");
  assertStringIncludes(stdout, 'FROM "data" AS t;');
  assertStringIncludes(stderr, "name it with --table");
  assertStringIncludes(stderr, "does not say how kg was written");
  assertStringIncludes((await exported("--table", "orders")).stdout, 'FROM "orders" AS t;');
  for (const flags of [["--probabilities"], ["--to", "text", "--typed"]]) {
    assertEquals((await exported(...flags)).code, 2);
  }
  assertStringIncludes(
    (await topmil(["export", "-"], { stdin: "p(a)." })).stderr,
    "no rules about",
  );
});

const LEGEND = `
%: label(won,'Won?').
%: join(home,[home_team_id=teams:id]).
%: join(goals,[id=goals:game_id]).
%: join(players,[teams:id=players:team_id]).
%: column(pitch,'Pitch (type)',category).
%: column(fans,fans,number).
%: column(third,'3',number).
%: column(seats,seats,number).
%: column(ball,ball,number(unit(g))).
%: column(day,day,date).
%: column(rank,teams:rank,number).
%: column(age,players:age,number).
%: column(minute,goals:minute,number).`;

const SENTENCES = String.raw`
\+ pitch(R,grass) | Pitch (type) is not grass
pitch(R,A), memberchk(A,[a,b,'c, d']) | Pitch (type) is a, b or "c, d"
\+ (pitch(R,A), memberchk(A,[a,'b\n\e'])) | Pitch (type) is neither a nor "b\n\u001b"
fans(R,_), \+ seats(R,_) | fans is known and seats is unknown
\+ (fans(R,A), A < 200) | fans is at least 200 (or unknown)
fans(R,A), seats(R,B), A < B | fans is below seats
\+ (fans(R,A), seats(R,B), A =:= B) | fans is not the same as seats
third(R,2) | column 3 is 2
ball(R,A), A >= 420.5 | ball is at least 420.5 g
day(R,A), A @< '2024-03-01' | day is before 2024-03-01
day(R,A), A @>= '2024-03-01' | day is on or after 2024-03-01
day_weekday(R,sunday), day_month(R,A), A < 6 | the weekday of day is Sunday and the month of day is before June
\+ (home(R,A), rank(A,B), B >= 4) | the home team's rank is below 4 (or unknown)
\+ home(R,_) | there is no home team
home(R,A), players(A,B), age(B,C), C > 30 | the home team has some player and that player's age is above 30
aggregate_all(count,goals(R,_),A), A >= 3 | the number of goals is at least 3
\+ (aggregate_all(count,goals(R,_),A), A >= 3) | the number of goals is below 3
\+ (goals(R,A), minute(A,B), B < 5) | it is not so that (some goal's minute is below 5)
`.trim().split("\n").map((line) => line.split(" | "));

Deno.test("each sort of condition has its words", async () => {
  for (const [body, words] of SENTENCES) {
    const { text } = await exportRules(`won(R,yes) :- ${body}.${LEGEND}`, { to: "text" });
    assertEquals(text, `1. If ${words}, then Won? is yes.\n`);
  }
});

Deno.test("stored counts are not shown for a list that was edited since", async () => {
  const { stdout } = await topmil(["learn", "example:orders"]);
  assertEquals((await exportRules(stdout, { to: "text" })).text, ORDERS);
  const { text } = await exportRules(stdout.replace(/^late.*post.*\n/m, ""), { to: "text" });
  assertStringIncludes(text, "then late is yes.\n2. Otherwise late is no.\n");
});

Deno.test("chances and estimates have their words", async () => {
  const words = async (program, legend = LEGEND) =>
    (await exportRules(program + legend, { to: "text" })).text;
  // The chance of yes is (3 + 4/2004) / 5 for the first rule, and (1 + 4/2004) / 2001 for the second.
  assertEquals(
    await words(`won(R,yes) :- fans(R,_).  % rule 1: 4 rows, 1 wrong; chances: yes 60.0%
won(_,no).
%: rule(1,class(yes),counts([no-1,yes-3])).
%: rule(2,class(no),counts([no-1999,yes-1])).`),
    "1. If fans is known, then the chance that Won? is yes is 60.0% (3 of 4 rows).\n" +
      "2. Otherwise the chance that Won? is yes is 0.05% (1 of 2,000 rows).\n",
  );
  assertEquals(
    await words(
      "won(_,4600).\n%: rule(1,estimate(4600),range(4109.716,4897.02),rows(59)).",
      "\n%: label(won,'Won?',number).\n",
    ),
    "1. In every row, Won? is about 4600, usually 4100 to 4900 (59 rows).\n",
  );
});
