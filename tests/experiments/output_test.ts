import { assert, assertEquals } from "@std/assert";
import Papa from "papaparse";
import { plotSvg, pointsCsv } from "../../lib/experiments/mod.ts";
import { INK } from "../../lib/experiments/plot/style.ts";

function point(line, ratio, mean = 1, error = 0) {
  const [accuracy, seconds] = [{ mean, error }, { mean, error }];
  return {
    line,
    ratio,
    trials: 2,
    accuracy,
    seconds,
    rules: 1,
    facts: 0,
    timedOut: 0,
    undecided: 0,
  };
}

/** The contrast ratio of WCAG 2. */
function contrast(...colours) {
  const [dark, light] = colours.map((colour) =>
    colour.match(/\w\w/g).map((hex) => parseInt(hex, 16) / 255)
      .map((c) => c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4)
      .reduce((sum, c, i) => sum + c * [0.2126, 0.7152, 0.0722][i], 0.05)
  ).sort();
  return light / dark;
}

Deno.test("names stay text in CSV", () => {
  const names = ['a,"b"\nc', "=1+1", "@x\ny", "-2", "Müller"];
  const { data } = Papa.parse(pointsCsv(names.map((name) => point(name, 0.5))).trim(), {
    header: true,
  });
  assertEquals(data.map(({ line }) => line), ['a,"b"\nc', "'=1+1", "'@x\ny", "'-2", "Müller"]);
});

Deno.test("names stay text in SVG", () => {
  const name = '</text><script a="1">&\u0007\ud800';
  const svg = plotSvg([{ title: name, measure: "accuracy", points: [point(name, 0.5)] }]);
  const tags = new Set([...svg.matchAll(/<(\w+)/g)].map(([, tag]) => tag));
  assertEquals(tags, new Set(["svg", "title", "g", "path", "text"]));
  assert(svg.includes("&#60;/text&#62;&#60;script a=&#34;1&#34;&#62;&#38;  <"));
  assert(svg.isWellFormed());
});

Deno.test("an error bar spans one standard error each way, by the axis's own labels", () => {
  for (
    const [measure, mean, error, labels] of [
      ["accuracy", 0.7, 0.1, ["0.6", "0.8"]],
      ["seconds", 5.5, 4.5, ["1", "10"]],
    ]
  ) {
    const svg = plotSvg([{ measure, points: [point("a", 0.5, mean, error)] }]);
    const ticks = [...svg.matchAll(/<text text-anchor="end" x="\d+" y="([\d.]+)">([\d.]+)</g)];
    const height = (label) => Number(ticks.find((tick) => tick[2] === label)[1]) - 4;
    const [, low, high] = svg.match(/ ([\d.]+)h6m-3 0V([\d.]+)/).map(Number);
    assertEquals([low, high].map(Math.round), labels.map(height).map(Math.round));
  }
});

Deno.test("zeros and wide errors leave no hole in a plot", () => {
  for (
    const points of [[point("a", 0.5, 0)], [point("a", 0.1, 0.01, 0.5), point("b", 0.9, 1, 1)]]
  ) {
    const svg = plotSvg(["accuracy", "seconds"].map((measure) => ({ measure, points })));
    assert(!/NaN|Infinity|undefined/.test(svg), svg);
  }
});

Deno.test("every colour shows on a white page and on a dark one", () => {
  const points = [..."abcdefg"].map((name) => point(name, 0.5));
  const colours = new Set(plotSvg([{ measure: "accuracy", points }]).match(/#[0-9a-f]{6}/g));
  assertEquals(colours.size, 8);
  for (const colour of colours) {
    for (const page of ["#ffffff", "#0d1117"]) {
      assert(contrast(colour, page) >= (colour === INK ? 4 : 3), `${colour} on ${page}`);
    }
  }
});
