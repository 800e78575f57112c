/** Writes plain data as YAML. YAML libraries differ in what they quote, and our output must not. */
import { unicodeEscape } from "../../logic/characters.ts";

/** Names that every reader takes for text when they have no quotes. */
const PLAIN = /^(?!(?:true|false|null|yes|no|on|off|y|n)$)[a-z][\w./-]*$/i;

/** What JSON leaves as it is, but YAML does not allow in a file or takes for the end of a line. */
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;

/** A value as a YAML document, with each entry on a line of its own. */
export function writeYaml(value: unknown): string {
  return lines(value).map((line) => `${line}\n`).join("");
}

function lines(value: unknown): string[] {
  if (typeof value !== "object" || value === null) return [scalar(value)];
  if (Array.isArray(value)) {
    if (value.length === 0) return ["[]"];
    return value.flatMap((item) => lines(item).map((line, i) => `${i === 0 ? "-" : " "} ${line}`));
  }
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  if (entries.length === 0) return ["{}"];
  return entries.flatMap(([key, item]) =>
    typeof item === "object" && Object.keys(item ?? {}).length > 0
      ? [`${scalar(key)}:`, ...lines(item).map((line) => `  ${line}`)]
      : [`${scalar(key)}: ${lines(item)[0]}`]
  );
}

function scalar(value: unknown): string {
  if (typeof value !== "string") return String(value).replace("Infinity", ".inf");
  if (PLAIN.test(value)) return value;
  return JSON.stringify(value).replace(UNPRINTABLE, unicodeEscape);
}
