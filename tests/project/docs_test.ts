import { assertEquals, assertStringIncludes } from "@std/assert";
import { dirname, join } from "@std/path";
import { cpSync, existsSync } from "node:fs";
import { entriesOf } from "../../lib/cli/help.ts";
import { COMMANDS } from "../../lib/cli/commands.ts";
import { filesUnder } from "../../scripts/project.ts";
import { inFolder, ROOT, spawn } from "../support/cli.ts";
import { withTopmilOnPath } from "../support/executable.ts";

const PAGES = ["README.md", ...filesUnder("docs").filter((path) => path.endsWith(".md"))]
  .filter((page) => existsSync(join(ROOT, page)));

const read = (page: string) => Deno.readTextFileSync(join(ROOT, page));

/** A fenced block, with the comment on the line before it if there is one. */
const BLOCK = /^(?:<!-- (.*) -->\n+)?```(\w*).*\n([^]*?)^```$/gm;

/**
 * Runs a page. Lines of `sh` blocks that start with `topmil` are run unless the block is marked
 * `slow`. A block marked `file: NAME` is saved, and one marked `output` is what the last line wrote.
 * One marked `doubted` shows a run that goes badly.
 */
async function runPage(page: string, cwd: string, env: Record<string, string>) {
  let stdout = "";
  for (const [, mark = "", language, text] of read(page).matchAll(BLOCK)) {
    if (mark.startsWith("file: ")) Deno.writeTextFileSync(join(cwd, mark.slice(6)), text);
    if (mark === "output") assertEquals(stdout, text);
    if (language !== "sh" || mark === "slow") continue;
    for (const line of text.replaceAll("\\\n", "").match(/^topmil .*/gm) ?? []) {
      const ran = await spawn("bash", { args: ["-o", "pipefail", "-c", line], cwd, env });
      if (mark === "doubted") assertStringIncludes(ran.stdout, "% Doubt: ");
      else assertEquals(ran.code, 0, `${line}\n${ran.stderr}`);
      stdout = ran.stdout;
    }
  }
}

Deno.test("the commands in the docs run", (t) =>
  withTopmilOnPath(async (env) => {
    for (const page of PAGES) {
      await t.step(page, () =>
        inFolder({}, (folder) => {
          cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
          return runPage(page, folder, env);
        }));
    }
  }));

/** The anchors of a page's headings, as GitHub makes them. */
const anchorsOf = (page: string) =>
  [...read(page).replace(BLOCK, "").matchAll(/^#+ (.*)/gm)]
    .map(([, heading]) => heading.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"));

Deno.test("links to a section lead to a heading", () => {
  const broken = PAGES.flatMap((page) =>
    [...read(page).replace(BLOCK, "").matchAll(/\]\(([\w./-]+\.md)?#([^)]+)\)/g)]
      .filter(([, path, anchor]) =>
        !anchorsOf(path === undefined ? page : join(dirname(page), path)).includes(anchor)
      )
      .map(([link]) => `${page}: ${link}`)
  );
  assertEquals(broken, []);
});

Deno.test("links between pages lead somewhere", () => {
  const broken = PAGES.flatMap((page) =>
    [
      ...read(page).replace(BLOCK, "").replace(/`[^`]*`/g, "").matchAll(
        /\]\((?!\w+:)([^)#]+)[^)]*\)/g,
      ),
    ]
      .filter(([, path]) => !existsSync(join(ROOT, dirname(page), path)))
      .map(([, path]) => `${page}: ${path}`)
  );
  assertEquals(broken, []);
});

Deno.test("the docs name every command and every flag", async () => {
  const text = PAGES.map(read).join("\n");
  const names = (await entriesOf(COMMANDS)).flatMap(({ words, command }) => [
    words.join(" "),
    ...Object.keys("flags" in command ? command.flags : {}).map((flag) => `--${flag}`),
  ]);
  assertEquals(names.filter((name) => !text.includes(name)), []);
});
