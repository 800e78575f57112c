// @ts-types="@types/d3-scale"
import { scaleLinear, scaleLog } from "d3-scale";
import type { Point } from "../points.ts";
import { INK, series, type Spot } from "./style.ts";
import { element, type Markup, short } from "./svg.ts";

/** One chart of a figure. */
export interface Panel {
  /** The heading, if any. */
  readonly title?: string;
  /** What goes on the vertical axis. Time is drawn on a logarithmic scale. */
  readonly measure: "accuracy" | "seconds";
  /** The points of all its lines, at least one. */
  readonly points: readonly Point[];
  /** A time at which trials were stopped, to mark on a chart of seconds. */
  readonly limit?: { readonly seconds: number; readonly label: string };
}

/** The size of a panel with its labels. */
export const PANEL = { width: 440, height: 290 };

const AREA = { left: 64, right: 426, top: 30, bottom: 240 };

/** How far apart lines are set sideways, at most, so that equal values do not hide each other. */
const DODGE = { each: 4, all: 16 };

const SHORTEST_TIME = 1e-4;
const NARROWEST_ACCURACY = 0.1;

interface Axis {
  readonly label: string;
  readonly ticks: readonly number[];
  place(value: number): number;
}

/** Draws a panel. `lines` numbers the lines, and the vertical axis has room for all of `peers`. */
export function drawPanel(
  { title = "", measure, points, limit }: Panel,
  lines: readonly string[],
  peers: readonly Point[],
): Markup[] {
  const x = scaleLinear([0, 1], [AREA.left, AREA.right]);
  const y = measure === "accuracy" ? accuracyAxis(peers) : timeAxis(peers, limit?.seconds);
  const gap = Math.min(DODGE.each, DODGE.all / lines.length);
  const drawn = lines.flatMap((line, number) => {
    const own = points.filter((point) => point.line === line);
    const shift = gap * (number - (lines.length - 1) / 2);
    const spots = own.map((point): Spot => [x(point.ratio) + shift, y.place(point[measure].mean)]);
    const bars = own.map(({ [measure]: { mean, error } }, i) =>
      error === 0 ? "" : errorBar(spots[i][0], y.place(mean - error), y.place(mean + error))
    );
    return own.length === 0 ? [] : series(number, spots, spots, bars.join(""));
  });
  const across = { label: "Share of examples used for training", ticks: x.ticks(10), place: x };
  const mark = measure === "seconds" && limit ? limitMark(y.place(limit.seconds), limit.label) : [];
  return [...frame(title, across, y), ...mark, ...drawn];
}

function limitMark(y: number, label: string): Markup[] {
  const d = `M${AREA.left} ${short(y)}H${AREA.right}`;
  return [
    element("path", { d, "stroke": INK, "stroke-dasharray": "4 4" }),
    element("text", { "x": AREA.right, "y": short(y - 9), "text-anchor": "end" }, label),
  ];
}

function errorBar(x: number, low: number, high: number): string {
  return `M${short(x - 3)} ${short(low)}h6m-3 0V${short(high)}m-3 0h6`;
}

function accuracyAxis(points: readonly Point[]): Axis {
  const lowest = Math.min(...points.map(({ accuracy }) => accuracy.mean - accuracy.error));
  const bottom = Math.max(0, Math.min(lowest, 1 - NARROWEST_ACCURACY));
  const place = scaleLinear([bottom, 1], [AREA.bottom, AREA.top]).nice(5).clamp(true);
  return { label: "Accuracy on the rest", ticks: place.ticks(5), place };
}

function timeAxis(points: readonly Point[], limit = 0): Axis {
  const powers = points.map(({ seconds }) => Math.log10(Math.max(SHORTEST_TIME, seconds.mean)));
  const highest = Math.max(limit, ...points.map(({ seconds }) => seconds.mean + seconds.error));
  const low = Math.floor(Math.min(...powers));
  const high = Math.max(low + 1, Math.ceil(Math.log10(highest)));
  const ticks = Array.from({ length: high - low + 1 }, (_, i) => Number(`1e${low + i}`));
  const place = scaleLog([ticks[0], ticks.at(-1)!], [AREA.bottom, AREA.top]).clamp(true);
  return { label: "Seconds to learn (log scale)", ticks, place };
}

function frame(title: string, x: Axis, y: Axis): Markup[] {
  const { left, right, top, bottom } = AREA;
  const middle = (left + right) / 2;
  const grid = y.ticks.map((tick) => `M${left} ${short(y.place(tick))}H${right}`);
  const marks = x.ticks.map((tick) => `M${short(x.place(tick))} ${bottom}v5`);
  const text = (content: string, at: Record<string, string | number>) =>
    element("text", { "text-anchor": "middle", ...at }, content);
  return [
    element("path", { "d": grid.join(""), "stroke": INK, "stroke-opacity": "0.25" }),
    element("path", { d: `M${left} ${bottom}H${right}${marks.join("")}`, stroke: INK }),
    ...x.ticks.map((tick) => text(String(tick), { x: x.place(tick), y: bottom + 19 })),
    ...y.ticks.map((tick) =>
      text(String(tick), { "x": left - 6, "y": y.place(tick) + 4, "text-anchor": "end" })
    ),
    text(x.label, { x: middle, y: bottom + 38 }),
    text(y.label, { transform: `translate(14 ${(top + bottom) / 2})rotate(-90)` }),
    text(title, { "x": middle, "y": top - 13, "font-weight": "bold", "font-size": 14 }),
  ];
}
