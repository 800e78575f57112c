import { assertEquals, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { inFolder, topmil } from "../support/cli.ts";

const nested = (open, core, close) => open.repeat(30_000) + core + close.repeat(30_000);
const DEEP = nested("s(", "0", ")"), WIDE = `w(${"0,".repeat(140_000)}0)`;
const PROBLEM = "background: e(a,b).\npositives: [t(a,b)]\n";

/** Each command line, with its files. The first file is the one that the message must name. */
const REFUSED = [
  ["learn a.b", { "a.b": `:- modeb(*, e(+${DEEP}, ${DEEP})).`, "a.f": "t(a,b)." }],
  ["learn a.b", { "a.b": `:- modeh(1, t([${"+n,".repeat(50_000)}+n])).`, "a.f": "t(a)." }],
  ["learn m.pl", {
    "m.pl": `metarule([P,Q],[P,A,${DEEP}],[[Q,A]]). body_pred(e/1). e(a). :- learn([t(a,b)],[]).`,
  }],
  ["learn l.pl", {
    "l.pl": `background_knowledge(t/2,[e/2]). metarules(t/2,[own]). e(a,b).
      configuration:own metarule 'P(x,${DEEP}):- Q(x,y)'.
      positive_example(t/2,t(a,b)). negative_example(t/2,_) :- fail.`,
  }],
  ["learn p.yaml", { "p.yaml": `background: ${nested("[", "", "]")}` }],
  ["learn p.yaml", { "p.yaml": `${PROBLEM}constraints: {declarations: ["modeh(1,t(${DEEP}))"]}` }],
  ["learn p.yaml", { "p.yaml": `background: e(a,b).\npositives: ["t(${WIDE})"]` }],
  ["metarules reduce m.yaml", { "m.yaml": `- "P(x) :- Q(x,${DEEP})"` }],
  ["mine g.ttl", { "g.ttl": `@prefix : <x:> .\n:a :p ${nested("<< :a :p ", ":b", " >>")} .` }],
  ["eval p.yaml t.pl", { "t.pl": `t(A,B) :- ${nested("\\+ ", "e(A,B)", "")}.`, "p.yaml": PROBLEM }],
];

const ANSWERED = [
  ["learn bk.pl", {
    "bk.pl": "e(a,b).",
    "exs.pl": "pos(t(a,b)).",
    "bias.pl": `head_pred(t,2). body_pred(e,2). type(t,(${DEEP},b)).`,
  }],
  ["metarules extract t.pl", { "t.pl": `t(A,${DEEP}) :- e(A,_).` }],
  [`query p.yaml t.pl t(${DEEP})`, { "t.pl": `t(${DEEP}).`, "p.yaml": PROBLEM }],
];

const runOn = (line, files) =>
  inFolder(
    files,
    (folder) => topmil(line.split(" ").map((word) => word in files ? join(folder, word) : word)),
  );

Deno.test("input that is too deep or too wide is refused by the name of its file", async () => {
  for (const [line, files] of REFUSED) {
    const { code, stderr } = await runOn(line, files);
    assertEquals(code, 2, `${line}: ${stderr.slice(0, 300)}`);
    const file = Object.keys(files)[0];
    assertMatch(stderr, new RegExp(`^error: .*/${file}\\b.*(?:nested|than 1000 symbols)`, "m"));
  }
});

Deno.test("where depth does no harm, deep input is answered", async () => {
  for (const [line, files] of ANSWERED) {
    const { code, stderr } = await runOn(line, files);
    assertEquals(code, 0, stderr.slice(0, 300));
  }
});
