import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { InputError } from "../../lib/logic/mod.ts";
import { readText } from "../../lib/problem/mod.ts";
import { inFolder } from "../support/cli.ts";
import { readFiles } from "../support/problems.ts";

const FILES = {
  "p.yaml": `background:\n  - file: a.pl\n  - file: b.csv\n    header: true\n  - file: c.tsv
    triples: true\n  - |\n    d('Müller').\npositives: [p('é')]\n`,
  "a.pl": "% café\na('Köln',\n  1).\n",
  "b.csv": 'name,town\nMüller,"New York"\n',
  "c.tsv": "ann\tc\tKöln\nann\tc\tbob\n",
};
const BACKGROUND = [
  "a('Köln',1).",
  "b('Müller','New York').",
  "c(ann,'Köln').",
  "c(ann,bob).",
  "d('Müller').",
];

const codes = (text) => Array.from(text, (character) => character.charCodeAt(0));
const utf16 = (text, order) =>
  new Uint8Array(codes(text).flatMap((code) => order([code & 255, code >> 8])));
const SAVED = {
  "as they are": (text) => text,
  "with a byte-order mark": (text) => `\ufeff${text}`,
  "in UTF-16": (text) => utf16(`\ufeff${text}`, (pair) => pair),
  "in big-endian UTF-16": (text) => utf16(`\ufeff${text}`, (pair) => pair.reverse()),
  "in UTF-16 without a mark": (text) => utf16(text, (pair) => pair),
  "in Windows-1252": (text) => new Uint8Array(codes(text)),
  "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "with CR": (text) => text.replaceAll("\n", "\r"),
  "with blank lines": (text) => `\n${text.replaceAll("\n", "\n\n")}`,
  "without a final newline": (text) => text.trimEnd(),
  "with an end-of-file mark": (text) => `${text}\x1a`,
};

for (const [how, save] of Object.entries(SAVED)) {
  Deno.test(`files saved ${how} are read alike`, async () => {
    const saved = Object.entries(FILES).map(([name, text]) => [name, save(text)]);
    const { background, positives, warnings } = await readFiles(Object.fromEntries(saved));
    assertEquals([background, positives], [BACKGROUND, ["p('é')"]]);
    assertEquals(warnings.length, how.includes("1252") ? 4 : 0);
  });
}

Deno.test("one legacy line does not spoil the UTF-8 lines, and is pointed out", async () => {
  const bytes = new Uint8Array([...new TextEncoder().encode("Müller\n"), 0x80, 0xe9]);
  await inFolder({ a: bytes }, (folder) => {
    const warnings = [];
    assertEquals(
      readText(join(folder, "a"), { warn: (text) => warnings.push(text) }),
      "Müller\n€é",
    );
    assertStringIncludes(warnings[0], "a:2: this is not UTF-8");
  });
});

Deno.test("a source may name its encoding", async () => {
  const files = (encoding) => ({
    "p.yaml": `positives: {file: a.pl, encoding: ${encoding}}`,
    "a.pl": new Uint8Array([...codes("p('"), 0xe4, 0xe0, ...codes("').")]),
  });
  assertEquals((await readFiles(files("windows-1251"))).positives, ["p('да')"]);
  await assertRejects(() => readFiles(files("utf-8")), InputError, "a.pl:1: this is not valid");
  await assertRejects(() => readFiles(files("klingon")), InputError, "unknown encoding");
});

Deno.test("binary and oversized files are refused", async () => {
  const zip = new Uint8Array([0x50, 0x4b, 3, 4, 0, 0, 0xff, 0]);
  await assertRejects(() => readFiles({ "a.xlsx": zip }), InputError, "not a text file");
  const readHuge = (folder) => {
    Deno.truncateSync(join(folder, "a"), 501 * 2 ** 20);
    readText(join(folder, "a"));
  };
  await assertRejects(() => inFolder({ a: "" }, readHuge), InputError, "500 MiB");
});
