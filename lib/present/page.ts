/** The frame and the parts that all reports share. A page has no script, and loads nothing. */
import { counted } from "../logic/counted.ts";
import { STYLE } from "./style.ts";

/** Markup that is already escaped. */
export class Html {
  constructor(readonly source: string) {}
}

/** What may be put into markup. Text is escaped, and `false` or `undefined` is nothing. */
export type Content = Html | string | number | false | undefined | readonly Content[];

function sourceOf(content: Content): string {
  if (content instanceof Html) return content.source;
  if (typeof content === "object") return content.map(sourceOf).join("");
  if (content === false || content === undefined) return "";
  return String(content).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`)
    .replace(/(?![\n\t])\p{Cc}/gu, "\ufffd");
}

/** A template of markup. All that is put into it stays text, unless it is markup itself. */
export function markup(parts: TemplateStringsArray, ...contents: readonly Content[]): Html {
  return new Html(
    parts.map((part, i) => part.replace(/\n\s+/g, "\n") + sourceOf(contents[i])).join(""),
  );
}

/** The main figures, each with what it means. */
export function figures(items: readonly (readonly [figure: string, meaning: Content])[]): Html {
  return markup`<dl class="figures">${
    items.map(([figure, meaning]) => markup`<div><dt>${figure}</dt><dd>${meaning}</dd></div>`)
  }</dl>`;
}

/** Words beside a patch of the colour that stands for them. */
export function keyed(colour: "right" | "wrong", words: Content): Html {
  return markup`<span class="key ${colour}">${words}</span>`;
}

/** A numbered card for one rule. */
export function ruleCard(number: number, content: Content): Html {
  return markup`<article class="rule"><span class="number">${number}</span><div>${content}</div></article>\n`;
}

/** A section, unless it has no content. */
export function section(title: string, lead: Content, content: Content): Content {
  return sourceOf(content) !== "" &&
    markup`<section><h2>${title}</h2>${
      lead && markup`<p class="lead">${lead}</p>`
    }\n${content}</section>\n`;
}

/** The first `most` of some items, and a line that counts the rest. */
export function firstOf<T>(
  items: readonly T[],
  most: number,
  write: (item: T) => Content,
): Content {
  const rest = items.length - most;
  return [
    items.slice(0, most).map(write),
    rest > 0 && markup`<p class="note">And ${counted(rest)} more.</p>`,
  ];
}

/** The doubts and other remarks that `learn` wrote at the head of a program. */
export function storedDoubts(program: string): string[] {
  return program.match(/(?<=^% (?:Doubt|Warning): ).*|(?<=^% )Incomplete \(.*/gm) ?? [];
}

/** The doubt about data on which a program scores just as it did in training. */
export function sameDataDoubt(cases: string): string {
  return `These seem to be the ${cases} that the rules came from. Expect less on new ones.`;
}

/** What any report has. */
export interface PageParts {
  /** What the rules are for. */
  readonly subject: string;
  /** What was run on what. */
  readonly summary: string;
  readonly figures: Html;
  /** Reasons to trust the figures less. */
  readonly doubts: readonly string[];
  readonly sections: Content;
  /** The program's text. */
  readonly program: string;
}

/** A whole page. */
export function page({ subject, summary, figures, doubts, sections, program }: PageParts): string {
  const items = firstOf([...new Set(doubts)], 20, (doubt) => markup`<p>${doubt}</p>`);
  return markup`<!doctype html>
    <html lang="en"><head><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <title>Rules for ${subject}</title><style>${new Html(STYLE)}</style></head>
    <body><main><header><h1>Rules for <bdi>${subject}</bdi></h1><p class="lead">${summary}</p></header>
    ${figures}
    ${doubts.length > 0 && markup`<aside><h2>Doubts</h2>${items}</aside>`}
    ${sections}
    <footer><details><summary>The program in Prolog</summary><pre>${program}</pre></details>
    <p class="note">Made with topmil.</p></footer></main></body></html>\n`.source;
}
