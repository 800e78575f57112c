/** Where something stands in a user's input. Lines and columns count from 1. */
export interface Place {
  /** The file, as the user named it. */
  readonly file?: string;
  /** The line. */
  readonly line?: number;
  /** The column. */
  readonly column?: number;
}

/** Writes a place as `file:line:column`, leaving out what is not known. */
export function formatPlace({ file, line, column }: Place): string {
  const position = line === undefined ? [] : column === undefined ? [line] : [line, column];
  if (file === undefined) return line === undefined ? "" : `line ${position.join(":")}`;
  return [file, ...position].join(":");
}

/** A fault in what the user gave. Its message holds the place, the fault and the mend. */
export class InputError extends Error {
  /** What is wrong, with the value that was found. */
  readonly fault: string;
  /** What to do about it. */
  readonly mend: string;
  /** Where it is. */
  readonly place: Place;

  /** Describes a fault. Neither `fault` nor `mend` ends with a full stop. */
  constructor(fault: string, mend: string, place: Place = {}) {
    const where = formatPlace(place);
    super(`${where === "" ? "" : `${where}: `}${fault}\n  ${mend}`);
    this.name = "InputError";
    this.fault = fault;
    this.mend = mend;
    this.place = place;
  }
}

/**
 * A stack overflow as a fault of the input at `place`; `undefined` for any other error. Terms are
 * read and run at any depth, but much that describes a problem is walked by recursion.
 */
export function tooDeep(error: unknown, place?: Place): InputError | undefined {
  if (!(error instanceof Error) || error instanceof InputError) return undefined;
  if (!error.message.includes("Maximum call stack size exceeded")) return undefined;
  return new InputError(
    "a term is nested too deeply, or has too many parts",
    "split it up; declarations, metarules and rules can have about a thousand levels",
    place,
  );
}
