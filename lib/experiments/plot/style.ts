import { element, type Markup, short } from "./svg.ts";

/** Plots have no background. Their colours are mid-tones, which show on white and on black. */
export const INK = "#767c85";

const COLOURS = ["#2f7fd9", "#d4700a", "#17996b", "#c653a5", "#8a6fe0", "#a08a10", "#e0524d"];

const DASHES = ["none", "7 3", "2 3", "9 3 2 3"];

/** Triangle, circle, square, diamond and inverted triangle, from their centres. */
const SHAPES = [
  "m0-4.5 4.3 7.5h-8.6z",
  "m-3.4 0a3.4 3.4 0 1 0 6.8 0a3.4 3.4 0 1 0-6.8 0z",
  "m-3-3h6v6h-6z",
  "m0-4.4 4.4 4.4-4.4 4.4-4.4-4.4z",
  "m0 4.5 4.3-7.5h-8.6z",
];

/** A place on the page. */
export type Spot = readonly [x: number, y: number];

/**
 * Draws the line with this number through `path`, with markers at `marks` and more strokes in its
 * colour. Lines differ in dash and marker too, so that they can be told apart without colour.
 */
export function series(
  number: number,
  path: readonly Spot[],
  marks: readonly Spot[],
  strokes = "",
): Markup {
  const pick = (choices: readonly string[]) => choices[number % choices.length];
  const place = (spot: Spot) => spot.map(short).join(" ");
  return element(
    "g",
    { stroke: pick(COLOURS), fill: "none" },
    element("path", {
      "d": `M${path.map(place).join("L")}`,
      "stroke-width": 1.7,
      "stroke-dasharray": pick(DASHES),
    }),
    ...strokes === "" ? [] : [element("path", { d: strokes })],
    element("path", {
      d: marks.map((spot) => `M${place(spot)}${pick(SHAPES)}`).join(""),
      fill: pick(COLOURS),
      stroke: "none",
    }),
  );
}
