import { Random } from "../../lib/logic/mod.ts";

/** The names of three related tables, which SQL must quote. */
export const [ORDERS, CLIENTS, LINES] = ["select", 'my "clients"', "line's"];

const COLOURS = ["it's", 'say "hi"', "a\\b", "x'); DROP TABLE t; --", "Élan", "two\nlines", "%"];

/** For each table, its columns' SQL types. */
export const TYPES = {
  [ORDERS]: {
    ...{ order_id: "INTEGER", client_id: "VARCHAR", 'the "colour"': "VARCHAR", shop_id: "INTEGER" },
    ...{ "price €": "DOUBLE PRECISION", limit: "DOUBLE PRECISION", from: "TIMESTAMP", due: "DATE" },
    ...{ at: "TIME", weight: "DOUBLE PRECISION", paid: "BOOLEAN", "is it?": "VARCHAR" },
  },
  [CLIENTS]: { client_id: "VARCHAR", likes: "VARCHAR", group: "VARCHAR", age: "INTEGER" },
  [LINES]: { order_id: "INTEGER", colour: "VARCHAR", kg: "DOUBLE PRECISION" },
};

/** Seeded tables whose cells are text, as in a file. Any cell may be unknown, and a key may match nothing. */
export function oddTables(seed: number, size: number) {
  const random = new Random(seed), below = (n) => random.below(n);
  const pick = (items) => items[below(items.length)];
  const maybe = (cell) => below(7) === 0 ? pick(["", "", "NA", "?", "NULL"]) : String(cell);
  const two = (n) => String(n).padStart(2, "0");
  const day = () => `${pick([1900, 2000, 2023, 2024])}-${two(1 + below(12))}-${two(1 + below(28))}`;
  const rows = (count, row) => Array.from({ length: count }, (_, i) => row(i));
  const clients = rows(20, (i) => ({
    client_id: i < 2 ? ["", "NA"][i] : `c'${i}`,
    likes: maybe(pick(COLOURS)),
    group: maybe(pick(["Co", "CO", "Na"])),
    age: maybe(18 + below(60)),
  }));
  const lines = rows(2 * size, () => ({
    order_id: maybe(1 + below(size + 5)),
    colour: maybe(pick(COLOURS)),
    kg: maybe(below(400) / 10),
  }));
  const orders = rows(size, (i) => {
    const due = day(), time = `${two(below(24))}:${two(below(60))}`;
    return {
      order_id: String(i + 1),
      client_id: maybe(`c'${below(23)}`),
      'the "colour"': maybe(pick(COLOURS)),
      shop_id: maybe(below(4)),
      "price €": maybe(pick([below(2000) / 8 - 100, 0, 0.1, 1e-7])),
      limit: maybe(pick([below(200) - 100, 0, 0.1])),
      from: maybe(pick([due, day()]) + pick(["", " 00:00:00", ` ${time}`, `T${time}:30`])),
      due: maybe(due),
      at: maybe(pick([time, `${time}:15`, "09:30", "09:30:00"])),
      weight: maybe(`${below(100) / 4} kg`),
      paid: maybe(pick(["True", "False"])),
    };
  });
  const facts = [
    (row) => COLOURS.slice(0, 3).includes(row['the "colour"']),
    (row) => !(parseFloat(row["price €"]) < 0.05),
    (row) => /^20/.test(row.from),
    (row) => [0, 6].includes(new Date(row.due).getUTCDay()),
    (row) => row.shop_id === "1",
    (row) => parseFloat(row.weight) >= 12,
    (row) => clients.some((each) => each.client_id === row.client_id && +each.age > 45),
    (row) => lines.some((each) => each.order_id === row.order_id && +each.kg > 25),
    (row) => lines.filter((each) => each.order_id === row.order_id).length > 1,
  ];
  const [first, second] = [0, 4].map((step) => facts[(seed + step) % facts.length]);
  for (const row of orders) row["is it?"] = first(row) ? "it's" : second(row) ? "007" : "1";
  return { [ORDERS]: orders, [CLIENTS]: clients, [LINES]: lines };
}

const LEGEND = String.raw`
%: learned_from(select).
%: label(y,'is it?').
%: join(client,[client_id='my "clients"':client_id]).
%: join(line,[order_id='line\'s':order_id]).
%: join(twin,[order_id='line\'s':order_id,'the "colour"'='line\'s':colour]).
%: join(fan,['line\'s':colour='my "clients"':likes]).
%: column(colour,'the "colour"',category).
%: column(shop,shop_id,category([0,1,2,3])).
%: column(paid,paid,category(['False','True'])).
%: column(price,'price €',number(decimal_point)).
%: column(most,limit,number(decimal_point)).
%: column(weight,weight,number(decimal_point,unit(kg))).
%: column(from,from,date(any)).
%: column(due,due,date(any)).
%: column(at,at,time).
%: column(likes,'my "clients"':likes,category).
%: column(group,'my "clients"':group,category(['CO','Co','Na'])).
%: column(age,'my "clients"':age,number(decimal_point)).
%: column(shade,'line\'s':colour,category).
%: column(kg,'line\'s':kg,number(decimal_point)).
`;

/** Every sort of condition that `learn` writes, and some that only a user would. */
export const GOALS = String.raw`
colour(Row,'it\'s')
colour(Row,A), memberchk(A,['a\\b','say "hi"','Élan','two\nlines','%'])
colour(Row,'x\'); DROP TABLE t; --')
colour(Row,_)
shop(Row,A), memberchk(A,[0,2])
paid(Row,'True')
price(Row,_)
price(Row,A), A < 0.1
price(Row,A), A >= 1.0e-7, A =< 50.5
price(Row,0)
price(Row,A), most(Row,B), A >= B
price(Row,A), most(Row,B), A =:= B
weight(Row,A), A > 12.5
from(Row,A), A @< '2000-06-01 12:30:00'
from(Row,A), due(Row,B), A == B
from(Row,A), due(Row,B), A @< B
due(Row,A), A @>= '2023-07-01'
due_weekday(Row,A), memberchk(A,[monday,thursday,sunday])
from_weekday(Row,friday)
from_month(Row,A), A >= 8
from_hour(Row,A), A < 9
at(Row,A), A @=< '09:30'
client(Row,_)
client(Row,A), group(A,'Co')
client(Row,A), group(A,'Na')
client(Row,A), \+ (age(A,B), B < 40)
client(Row,A), likes(A,B), colour(Row,C), B == C
line(Row,A), shade(A,'Élan'), \+ kg(A,_)
line(Row,A), kg(A,B), B >= 20, line(Row,C), kg(C,D), D < 10
line(Row,A), client(Row,B), age(B,C), kg(A,D), D > C
line(Row,A), fan(A,B), age(B,C), C > 60
line(Row,A), aggregate_all(count,fan(A,_),B), B < 2
aggregate_all(count,line(Row,_),A), A >= 2
twin(Row,_)
`.trim().split("\n");

/** A program with a rule for each of some bodies, and perhaps a last one for all other rows. */
export function programOf(bodies: string[], hasDefault = true): string {
  const rules = bodies.map((body, i) => `y(Row,Class) :- ${body}, !, Class = 'c\\'${i}'.\n`);
  return `${rules.join("")}${hasDefault ? "y(_,7).\n" : ""}${LEGEND}`;
}
