/** The small pictures of a report. Widths are percentages, so they fit any screen. */
import { type Html, markup } from "./page.ts";
import type { StoredRule } from "./rule_list.ts";

/** The most dots in a strip. */
const MOST_DOTS = 150;

/** The least share of a bar that can be seen. */
const THINNEST = 0.006;

function across(share: number): string {
  return `${(100 * share).toFixed(2)}%`;
}

/** Parts of a bar, each with its class in the style sheet, and its start and width as shares. */
function barOf(...parts: (readonly [look: string, start: number, width: number])[]): Html {
  const rects = [["track", 0, 1] as const, ...parts].filter(([, , width]) => width > 0)
    .map(([look, start, width]) =>
      markup`<rect class="${look}" x="${across(Math.min(start, 1 - THINNEST))}" width="${
        across(Math.max(width, THINNEST))
      }" height="100%"/>`
    );
  return markup`<svg class="bar" aria-hidden="true">${rects}</svg>`;
}

/** A bar of right and wrong cases, which `all` would fill. */
export function bar(right: number, wrong: number, all: number): Html {
  return barOf(["right", 0, right / all], ["wrong", right / all, wrong / all]);
}

/** A bar of `all` rows, with those that `earlier` rules take and then a rule's `own`. */
export function coverBar(earlier: number, own: number, all: number): Html {
  return barOf(["earlier", 0, earlier / all], ["covered", earlier / all, own / all]);
}

/** A rule's estimate and range, and a dot for each of some rows, on an axis from `least` to `most`. */
export function strip(
  rows: readonly { amount?: number; isWrong: boolean }[],
  { predicted, outcome }: StoredRule,
  least: number,
  most: number,
): Html {
  const share = (amount: number) =>
    Math.max(0, Math.min(1, (amount - least) / (most - least) || 0));
  const step = Math.ceil(rows.length / MOST_DOTS), estimate = across(share(Number(predicted)));
  // Heights step by the golden ratio, which spreads dots evenly.
  const dots = rows.filter((_, i) => i % step === 0).map(({ amount, isWrong }, i) =>
    markup`<circle class="${isWrong ? "wrong" : "right"}" cx="${across(share(amount!))}" cy="${
      (4 + 20 * ((0.5 + i * 0.618) % 1)).toFixed(1)
    }" r="2.2"/>`
  );
  const band = outcome && "low" in outcome &&
    markup`<rect class="band" x="${across(share(outcome.low))}" width="${
      across(share(outcome.high) - share(outcome.low))
    }" height="28"/>`;
  return markup`<svg height="42" aria-hidden="true"><rect class="track" width="100%" height="28"/>
    ${band}${dots}<line class="estimate" x1="${estimate}" x2="${estimate}" y2="28"/>
    <text y="41">${least}</text><text x="100%" y="41" text-anchor="end">${most}</text></svg>`;
}
