import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join, toFileUrl } from "@std/path";
import { existsSync } from "node:fs";
import { learnTable, report } from "../../mod.ts";
import { inFolder, spawn, topmil } from "../support/cli.ts";

/** What a reader sees of a page, with a space for each tag. */
function textOf(html: string): string {
  return html.replace(/<style>[^]*?<\/style>|<[^>]*>/g, " ")
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)).replace(/\s+/g, " ");
}

function assertShows(html: string, ...parts: string[]) {
  for (const part of parts) assertStringIncludes(textOf(html), part);
}

const SIZES = `size(R,big) :- kg(R,K), K >= 10.
size(_,small).
% Doubt: Few rows.
%: label(size,size).
%: column(kg,kg,number(decimal_point)).`;

const PARCELS = [[12, "big", 1], [15, "big", 2], [11, "small", 4], [3, "small", 8], [
  null,
  "big",
  16,
]]
  .map(([kg, size, n], i) => ({ id: `p${i}`, kg, size, n }));

Deno.test("a table's report has each rule's rows, the doubts and the confusion matrix", async () => {
  const { html } = await report([...PARCELS, { id: "none", kg: 20 }], SIZES);
  assertShows(
    html,
    "60.0% are right: 3 of 5 rows",
    "Doubts Few rows. rows:6: left out: 1 row with no size",
    "Covers 3 rows (60.0%) 2 right 1 wrong (33.3%)",
    "id size kg n p2 small 11 4 p0 big 12 1 p1 big 15 2 3 rows.",
    "Covers 2 rows (40.0%) 1 right 1 wrong (50.0%)",
    "True big small big 2 1 small 1 1",
  );
  assertShows(
    (await report(PARCELS, SIZES, { weight: "n" })).html,
    "Covers 7 rows (22.6%) 3 right 4 wrong",
  );
  const unlabelled = (await report(PARCELS.map(({ kg }) => ({ kg })), SIZES)).html;
  assertShows(unlabelled, "so the rules are not checked", "Covers 3 rows (60.0%) Show the rows");
});

Deno.test("a report on amounts counts the rows outside each range", async () => {
  const program = `n(_,6).\n%: label(n,n,number).\n%: rule(1,estimate(6),range(2,8),rows(9)).`;
  const { html } = await report(PARCELS, program);
  assertShows(html, "4.6 is how far", "3 in the range 2 outside the range (40.0%)");
  assertEquals(html.match(/<circle class="wrong"/g).length, 2);
});

Deno.test("a report says when it is on the training rows, and how many it leaves out", async () => {
  const { stdout: stdin } = await topmil(["learn", "example:orders"]);
  const { code, stdout } = await topmil(["report", "example:orders", "-"], { stdin });
  assertEquals(code, 0);
  assertShows(stdout, "the rows that the rules came from", "50 of 102 rows.", "5 of 102 rows.");
});

const PATHS = `background: edge(a,b). edge(b,c). edge(c,d). edge(x,y). road(d,e).
positives: path(a,b). path(a,c). path(a,d). path(d,e).
negatives: path(x,y). path(b,a).`;

Deno.test("a relational report has the calls, a proof for each rule, and the wrong examples", () =>
  inFolder({ "paths.yaml": PATHS }, async (folder) => {
    const program =
      "path(A,B) :- edge(A,B). path(A,B) :- edge(A,C), on(C,B). on(A,B) :- path(A,B).";
    assertShows(
      (await report(join(folder, "paths.yaml"), program)).html,
      "3 of 4 positives",
      "proves 1 positive and 1 negative A proof path(a,b) edge(a,b) fact",
      "proves 2 positives and 0 negatives A proof path(a,c) edge(a,b) fact on(b,c) path(b,c) edge(b,c) fact",
      "no examples of its own. A proof on(b,c) path(b,c) edge(b,c) fact",
      "path/2 → edge/2 on/2 on/2 → path/2",
      "path(d,e) Rule 1 stops at edge(d,e) Rule 2 stops at edge(d,C)",
      "but the program proves them. path(x,y) edge(x,y) fact",
    );
  }));

Deno.test("where the positives are complete, a report counts the other atoms that are proved", () =>
  inFolder(
    { "paths.yaml": PATHS.replace(/negatives: .*/, "negatives: complete") },
    async (folder) => {
      const { html } = await report(join(folder, "paths.yaml"), "path(A,B) :- edge(A,B).");
      assertShows(
        html,
        "checked on 4 examples",
        "3 other atoms",
        "proves 1 positive and 3 negatives",
      );
    },
  ));

Deno.test("a rule that never ends is reported as such, and not as proving nothing", () =>
  inFolder({ "paths.yaml": PATHS }, async (folder) => {
    const program = "path(A,B) :- edge(A,B). path(_,_) :- up(0). up(N) :- M is N + 1, up(M).";
    const { html } = await report(join(folder, "paths.yaml"), program, { budget: 1000 });
    assertShows(
      html,
      "proves 1 positive",
      "the budget stopped the count",
      "path(a,c) is undecided.",
    );
  }));

const ODD = ["<xmp>", '"><xmp a="', "</style></title></pre><xmp>", "&lt;", "W".repeat(90)];

/** Pages in which every name and value that a user can give looks like markup. */
async function oddPages(): Promise<string[]> {
  const rows = Array.from({ length: 100 }, (_, i) => ({
    [ODD[1]]: ODD[i % 5],
    [ODD[2]]: ODD[(i + 1) % 5],
  }));
  const options = { label: ODD[2], name: ODD[0] }, atom = `'${ODD[2]}'`;
  const pages = [];
  for (const more of [{}, { objective: "probability" }]) {
    const learned = await learnTable(rows, { ...options, ...more });
    pages.push(await report([...rows, { [ODD[1]]: "<xmp>new" }], learned, options));
  }
  const examples = (...values) => JSON.stringify(values.map((x) => `${atom}('${x}')`));
  const problem = `background: |\n  q('<xmp>'). q('${ODD[4]}').\npositives: ${
    examples(ODD[0], ODD[1])
  }\nnegatives: ${examples(ODD[4])}`;
  const program = `% Doubt: <xmp>\n${atom}(A) :- q(A).\n${atom}('<xmp>fact').`;
  pages.push(await inFolder({ "p.yaml": problem }, (at) => report(join(at, "p.yaml"), program)));
  return pages.map(({ html }) => html);
}

Deno.test("users' text stays text, and a page loads nothing", async () => {
  for (const html of await oddPages()) {
    assertShows(html, ...ODD.slice(0, 3));
    assert(!/<xmp|<script|<link|<[^>]*\b(?:src|href)=|url\(|@import/.test(html));
    assertMatch(html, /Content-Security-Policy" content="default-src 'none'/);
  }
});

const CHROMIUM = "/usr/bin/chromium";

Deno.test(
  "in Chromium, no page is wider than a phone",
  { ignore: !existsSync(CHROMIUM) },
  async () => {
    const frames = (await oddPages()).map((html) => {
      const opened = html.replaceAll("<details>", "<details open>");
      return `<iframe width=320 srcdoc="${
        opened.replace(/[&"]/g, (x) => `&#${x.charCodeAt(0)};`)
      }"></iframe>`;
    });
    const measure =
      `<script>onload = () => document.body.textContent = "found " + Array.from(frames,
    ({ document: page }) => [page.documentElement.scrollWidth, page.querySelectorAll("h1, xmp").length])</script>`;
    await inFolder(
      { "all.html": `<meta charset=utf-8>${frames.join("")}${measure}` },
      async (folder) => {
        const flags =
          "headless no-sandbox hide-scrollbars disable-background-networking disable-component-update dump-dom";
        const args = [...flags.split(" "), `user-data-dir=${join(folder, "profile")}`].map((x) =>
          `--${x}`
        );
        const { stdout } = await spawn(CHROMIUM, {
          args: [...args, toFileUrl(join(folder, "all.html")).href],
        });
        assertStringIncludes(stdout, "found 320,1,320,1,320,1");
      },
    );
  },
);
