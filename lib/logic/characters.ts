/** What part a character can play in Prolog text. The first three continue a name. */
export type CharacterClass = "lower" | "upper" | "digit" | "symbol" | "space" | "other";

/** Whether a character code is an ASCII digit. */
export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** Whether a character code is an ASCII lower-case letter. */
export function isLower(code: number): boolean {
  return code >= 97 && code <= 122;
}

/** Whether a character code is an ASCII letter, a digit or the underscore. */
export function isWord(code: number): boolean {
  return isLower(code) || isDigit(code) || code === 95 || (code >= 65 && code <= 90);
}

/** The class of a code point; -1 stands for the end of the text. */
export function classOf(code: number): CharacterClass {
  if (code > 127) return unicodeClassOf(String.fromCodePoint(code));
  if (isWord(code)) return isLower(code) ? "lower" : isDigit(code) ? "digit" : "upper";
  if (code === 32 || (code >= 9 && code <= 13)) return "space";
  return code > 0 && "+-*/\\^<>=~:.?@#&$".includes(String.fromCharCode(code)) ? "symbol" : "other";
}

/** Whether a code point can stand inside an unquoted name or a variable. */
export function continuesName(code: number): boolean {
  if (code < 128) return isWord(code);
  const kind = classOf(code);
  return kind === "lower" || kind === "upper" || kind === "digit";
}

let unicodeClasses: readonly (readonly [CharacterClass, RegExp])[] | undefined;

function unicodeClassOf(character: string): CharacterClass {
  // Built from strings: literals would load Unicode tables at every start.
  unicodeClasses ??= ([
    ["upper", "[\\p{Lu}\\p{Lt}]"],
    ["lower", "\\p{ID_Start}"],
    ["digit", "\\p{ID_Continue}"],
    ["space", "\\s"],
    ["other", "[\\p{Pi}\\p{Pf}\\ufffd]"],
    ["symbol", "[\\p{S}\\p{P}]"],
  ] as const).map(([kind, pattern]) => [kind, new RegExp(pattern, "u")]);
  return unicodeClasses.find(([, pattern]) => pattern.test(character))?.[0] ?? "other";
}

/** The text of `bytes[start..end)`, which are ASCII. Short ones are not worth a call to a decoder. */
export function asciiText(bytes: Uint8Array, start: number, end: number): string {
  if (end - start > 256) return new TextDecoder().decode(bytes.subarray(start, end));
  const codes = new Array<number>(end - start);
  for (let at = start; at < end; at++) codes[at - start] = bytes[at];
  return String.fromCharCode(...codes);
}

/** One UTF-16 unit as JSON and YAML escape it, such as `\u002c` for a comma. */
export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
