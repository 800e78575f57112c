import { drawPanel, PANEL, type Panel } from "./panel.ts";
import { INK, series } from "./style.ts";
import { element, type Markup } from "./svg.ts";

const LEGEND = { margin: 16, sample: 34, row: 22 };

/** A generous width for a character, as SVG cannot measure text. */
const CHARACTER_WIDTH = 8;

/**
 * Learning curves with bars of one standard error, as an SVG file: panels in rows of `columns`
 * over one legend. Panels of the same measure have the same scale.
 */
export function plotSvg(panels: readonly Panel[], columns: number = panels.length): string {
  const lines = [...new Set(panels.flatMap(({ points }) => points.map(({ line }) => line)))];
  const width = Math.max(columns * PANEL.width, ...lines.map((line) => LEGEND.margin + room(line)));
  const drawn = panels.map((panel, i) => {
    const corner = [i % columns * PANEL.width, Math.floor(i / columns) * PANEL.height];
    const peers = panels.flatMap(({ measure, points }) => measure === panel.measure ? points : []);
    return element("g", { transform: `translate(${corner})` }, ...drawPanel(panel, lines, peers));
  });
  const top = Math.ceil(panels.length / columns) * PANEL.height;
  const { entries, bottom: height } = legend(lines, width, top);
  const attributes = {
    "xmlns": "http://www.w3.org/2000/svg",
    ...{ width, height, viewBox: `0 0 ${width} ${height}`, role: "img", fill: INK },
    "font-family": "system-ui, sans-serif",
    "font-size": 13,
  };
  const title = element("title", {}, `Learning curves of ${lines.join("; ")}`);
  return element("svg", attributes, title, ...drawn, ...entries).xml;
}

/** The width of a legend entry. Characters beyond the alphabets count as wide ones. */
function room(name: string): number {
  const length = name.replace(/[^\p{ASCII}\p{LC}]/gu, "__").length;
  return LEGEND.sample + CHARACTER_WIDTH * length + LEGEND.margin;
}

function legend(
  lines: readonly string[],
  width: number,
  top: number,
): { entries: Markup[]; bottom: number } {
  let x = LEGEND.margin, y = top + LEGEND.row / 2;
  const entries = lines.flatMap((name, number) => {
    if (x + room(name) > width) [x, y] = [LEGEND.margin, y + LEGEND.row];
    const [start, end] = [x, x + LEGEND.sample - 6];
    x += room(name);
    return [
      series(number, [[start, y], [end, y]], [[(start + end) / 2, y]]),
      element("text", { x: start + LEGEND.sample, y: y + 4 }, name),
    ];
  });
  return { entries, bottom: y + LEGEND.row };
}
