import { dirname, fromFileUrl, join, toFileUrl } from "@std/path";
import { InputError } from "../logic/input_error.ts";
import { didYouMean } from "../logic/nearest.ts";

const PREFIX = "example:";

/** The folder of examples. In the executable it is part of the file itself. */
export function examplesFolder(): string {
  return fromFileUrl(new URL("../../examples/", import.meta.url));
}

/** The names of the example problems, sorted. */
export function exampleNames(): string[] {
  return [...Deno.readDirSync(examplesFolder())]
    .flatMap(({ name }) => name.endsWith(".yaml") ? [name.slice(0, -".yaml".length)] : [])
    .sort();
}

/** The path of an example's problem file. */
export function examplePath(name: string): string {
  const names = exampleNames();
  if (names.includes(name)) return join(examplesFolder(), `${name}.yaml`);
  const mend = didYouMean(name, names, "`topmil examples` lists them");
  throw new InputError(`there is no example ${JSON.stringify(name)}`, mend);
}

/** The path that a PROBLEM operand stands for: itself, unless it is `example:NAME`. */
export function problemPath(operand: string): string {
  return operand.startsWith(PREFIX) ? examplePath(operand.slice(PREFIX.length)) : operand;
}

/**
 * A message without the folder in which the executable sees its own files, for the user has no
 * such folder. An example's file is named as on the command line.
 */
export function withoutInnerPaths(message: string): string {
  if (!Deno.build.standalone) return message;
  const examples = examplesFolder(), root = dirname(examples);
  if (!message.includes(root) && !message.includes("file:")) return message;
  const shorten = (text: string, name: string) =>
    text.replaceAll(join(examples, `${name}.yaml`), PREFIX + name);
  return exampleNames().reduce(shorten, message)
    .replaceAll(`${toFileUrl(root).href}/`, "").replaceAll(join(root, "/"), "");
}
