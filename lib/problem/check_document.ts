import * as v from "valibot";
import { InputError } from "../logic/input_error.ts";
import { didYouMean, nearest } from "../logic/nearest.ts";
import { isMapping, type ProblemDocument } from "./document.ts";
import { LEARN_FLAGS } from "./learn_flags.ts";
import { abridge } from "./prolog_files.ts";
import { documentSchema } from "./schema.ts";
import type { Locate } from "./yaml/parse_yaml.ts";

/** Checks the shape of a problem. A top-level key with nothing after it counts as absent. */
export function checkDocument(value: unknown, locate: Locate): ProblemDocument {
  value ??= {};
  const schema = documentSchema();
  const result = v.safeParse(schema, value);
  const issue = result.issues?.find((issue) => !isBlankKey(issue));
  if (issue !== undefined) throw describeIssue(issue, locate);
  return Object.fromEntries(Object.entries(value!).filter(([, entry]) => entry !== null));
}

function isBlankKey({ input, path }: v.GenericIssue): boolean {
  return input === null && path?.length === 1;
}

function describeIssue(issue: v.GenericIssue, locate: Locate): InputError {
  const path = (issue.path ?? []).map(({ key }) => key as string | number);
  const keys = path.filter((key) => typeof key === "string");
  if (issue.type === "strict_object" && issue.expected === "never") {
    const kind = keys[0] === "options" && keys.length === 2 ? "option" : "key";
    const key = keys.at(-1)!;
    const mend = keys.length === 1 && Object.hasOwn(LEARN_FLAGS, key)
      ? `put it under options, as in options: {${key}: ...}`
      : keyMend(key, issue.message.split(" "));
    return new InputError(`unknown ${kind} ${abridge(key)}`, mend, locate(path, "key"));
  }
  const fault = `${keys.at(-1) ?? "a problem"} cannot be ${describeValue(issue.input)}`;
  const choices = issue.type === "picklist" ? LEARN_FLAGS[keys.at(-1)!]?.choices ?? [] : [];
  const mend = didYouMean(String(issue.input), choices, `give ${issue.message}`);
  return new InputError(fault, mend, locate(path));
}

function keyMend(key: string, known: readonly string[]): string {
  if (/:\S/.test(key)) return "put a space after the colon";
  const lower = key.toLowerCase();
  const best = nearest(lower, known) ?? known.find((name) => name.startsWith(lower));
  return best === undefined ? `the keys here are ${known.join(", ")}` : `did you mean ${best}?`;
}

function describeValue(value: unknown): string {
  if (value === null) return "empty";
  if (Array.isArray(value)) return "a list";
  if (isMapping(value)) return "a mapping";
  return abridge(typeof value === "string" ? JSON.stringify(value) : String(value));
}
