/** Tells a quote that is part of a name, as in `"hello` or `5"`, from one that encloses a cell. */

/**
 * Where quotes open cells that would run over several lines, if each of those lines is a whole row
 * by itself. One cell that truly has several lines shows that the file's quotes are meant.
 */
export function strayQuotes(text: string, delimiter: string): number[] {
  const stray: number[] = [], fewestCells = delimiter === "\t" ? 2 : 3;
  for (let open = text.indexOf('"'), close; open >= 0; open = text.indexOf('"', close + 1)) {
    close = open;
    if (open > 0 && text[open - 1] !== "\n" && !text.endsWith(delimiter, open)) continue;
    do close = text.indexOf('"', close + 1); while (
      close >= 0 && text[close + 1] === '"' && ++close
    );
    if (close < 0) close = text.length;
    const lineBreak = text.slice(open, close).indexOf("\n");
    if (lineBreak < 0) continue;
    const end = text.indexOf("\n", close) + 1 || text.length;
    const widths = text.slice(text.lastIndexOf("\n", open) + 1, end).split("\n")
      .filter((line) => line.trim() !== "").map((line) => line.split(delimiter).length);
    if (widths.length < 2 || widths.some((width) => width !== widths[0] || width < fewestCells)) {
      return [];
    }
    stray.push(open);
    close = open + lineBreak;
  }
  return stray;
}

/** Encloses the cells that start at `stray` in quotes, so that a parser keeps their own. */
export function withQuotesEscaped(
  text: string,
  stray: readonly number[],
  delimiter: string,
): string {
  let result = "", done = 0;
  for (const open of stray) {
    const [cell] = text.slice(open, text.indexOf("\n", open)).split(delimiter);
    result += `${text.slice(done, open)}"${cell.replaceAll('"', '""')}"`;
    done = open + cell.length;
  }
  return result + text.slice(done);
}
