import { InputError } from "../logic/input_error.ts";
import { didYouMean } from "../logic/nearest.ts";
import { splitItems } from "../problem/items.ts";
import type { Flag } from "../problem/learn_flags.ts";

/** The value of a flag from the texts given for it. A list takes them all, any other the last. */
export function flagValue(
  name: string,
  flag: Flag,
  texts: readonly string[],
): boolean | number | string | string[] {
  const text = texts.at(-1)!;
  const refuse = (mend: string): never => {
    const fault = text === "" ? "needs a value" : `cannot be ${JSON.stringify(text)}`;
    throw new InputError(`--${name} ${fault}`, mend);
  };
  const example = `write --${name} ${flag.value ?? "VALUE"}`;
  switch (flag.type) {
    case "switch":
      if (text === "true" || text === "false") return text === "true";
      return refuse(`write --${name} alone, or --${name}=false`);
    case "count":
      if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
      return refuse("give a whole number from 0");
    case "seconds":
      if (Number.isFinite(Number(text)) && Number(text) > 0) return Number(text);
      return refuse("give a number of seconds above 0, such as 30 or 0.5");
    case "choice": {
      const choices = flag.choices ?? [];
      if (choices.includes(text)) return text;
      return refuse(didYouMean(text, choices, `choose one of ${choices.join(", ")}`));
    }
    case "text":
      return text === "" ? refuse(example) : text;
    case "list": {
      const items = texts.flatMap(splitItems).map((item) => item.text);
      return items.length === 0 ? refuse(example) : items;
    }
  }
}
