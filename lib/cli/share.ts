import { InputError } from "../logic/input_error.ts";

/** The value of a flag that takes a number above 0 and below 1. */
export function share(flag: string, text: string): number {
  if (Number(text) > 0 && Number(text) < 1) return Number(text);
  const mend = "give a share above 0 and below 1, such as 0.2";
  throw new InputError(`--${flag} cannot be ${JSON.stringify(text)}`, mend);
}
