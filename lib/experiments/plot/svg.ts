/** Markup that is already escaped, so that it can nest where plain text is escaped. */
export interface Markup {
  /** The XML. */
  readonly xml: string;
}

/** What XML 1.0 cannot hold even as an entity, and line breaks, which a label has no use for. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;

/** An element. Text in its attributes and children is escaped, and numbers are rounded. */
export function element(
  name: string,
  attributes: Readonly<Record<string, string | number>>,
  ...children: readonly (Markup | string)[]
): Markup {
  const pairs = Object.entries(attributes)
    .map(([key, value]) => ` ${key}="${typeof value === "number" ? short(value) : escape(value)}"`);
  const inner = children.map((child) => typeof child === "string" ? escape(child) : child.xml);
  const rest = inner.length === 0 ? "/>" : `>${inner.join("")}</${name}>`;
  return { xml: `<${name}${pairs.join("")}${rest}\n` };
}

/** A coordinate to a tenth of a pixel. */
export function short(value: number): number {
  return Number(value.toFixed(1));
}

function escape(text: string): string {
  return text.replace(UNPRINTABLE, " ").replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
