/** Checks what comes back from a user's plugin. */
import * as v from "valibot";
import { isMapping } from "../../problem/document.ts";
import { isName } from "../catalogue.ts";
import { pluginError } from "../loaded_plugin.ts";
import type { Computed, Plugin, PluginShape } from "../plugin.ts";
import { FUNCTION } from "./protocol.ts";

const MEND = "see the example that topmil plugins new NAME writes";

/** A plugin with a mark in place of each function. */
type MarkedPlugin = Omit<Plugin, "compute" | "admits"> & {
  readonly compute?: typeof FUNCTION;
  readonly admits?: typeof FUNCTION;
};

/** A plugin's default export, if it fits the interface. */
export function checkDeclaration(value: unknown, file: string): MarkedPlugin {
  if (!isMapping(value)) {
    throw pluginError({ file }, `has ${shown(value)} for its default export`, MEND);
  }
  const plugin = { file, name: typeof value.name === "string" ? value.name : undefined };
  if (value.version !== 1) {
    const deed = `has ${shown(value.version)} for its version`;
    throw pluginError(plugin, deed, "this topmil runs plugins with version: 1");
  }
  const name = v.pipe(v.string("a name"), v.check(isName, "a name of letters, digits, _ and -"));
  const table = <T>(item: v.GenericSchema<T>) =>
    v.optional(v.pipe(v.custom<Record<string, T>>(isMapping, "an object"), v.record(name, item)));
  const method = v.optional(v.literal(FUNCTION, "a function"));
  const schema = v.strictObject({
    version: v.literal(1),
    name,
    description: v.optional(text()),
    metarules: table(text()),
    aliases: table(name),
    sets: table(texts()),
    shapes: shapes(),
    compute: method,
    admits: method,
  }, "");
  return checked(schema, value, plugin, "its default export");
}

/** What a plugin's `compute` gave, if it fits the interface. */
export function checkComputed(value: unknown, plugin: { name?: string; file: string }): Computed {
  const schema: v.GenericSchema<Computed> = isMapping(value)
    ? v.strictObject({ metarules: texts(), shapes: shapes(), warnings: v.optional(texts()) }, "")
    : texts();
  return checked(schema, value, plugin, "the result of compute");
}

function text(): v.GenericSchema<string> {
  return v.pipe(v.string("a string"), v.notValue(FUNCTION, "a string"));
}

function shapes(): v.GenericSchema<PluginShape[] | undefined> {
  const entries = {
    shape: text(),
    count: v.optional(v.number("a number")),
    source: v.optional(text()),
  };
  const shape = v.lazy((input) => isMapping(input) ? v.strictObject(entries, "") : text());
  return v.optional(v.array(shape, "a list of Prolog programs"));
}

function texts(): v.GenericSchema<string[]> {
  return v.array(text(), "a list of strings");
}

/** Each message in `schema` says what was expected; an object's is empty. */
function checked<T>(
  schema: v.GenericSchema<T>,
  value: unknown,
  plugin: { name?: string; file: string },
  whole: string,
): T {
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = v.getDotPath(issue);
  if (issue.type === "strict_object") {
    const has = issue.expected === "never" ? "has the unknown key" : "lacks the key";
    throw pluginError(plugin, `${has} ${path} in ${whole}`, MEND);
  }
  const where = path === null ? whole : `${path} in ${whole}`;
  throw pluginError(plugin, `has ${shown(issue.input)} for ${where}`, `give ${issue.message}`);
}

function shown(value: unknown): string {
  if (value === FUNCTION) return "a function";
  return JSON.stringify(value)?.replace(/^(.{60}).+/, "$1...") ?? "nothing";
}
