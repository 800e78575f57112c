import { dirname, isAbsolute, relative } from "@std/path";
import { InputError, type Place } from "../logic/input_error.ts";
import { itemsOf, type Many, type ProblemDocument } from "./document.ts";
import { LEARN_FLAGS, type Settings } from "./learn_flags.ts";
import { besideProblem, writtenItems } from "./loading.ts";
import { realPath } from "./file_system.ts";
import type { Locate } from "./yaml/parse_yaml.ts";

/** A problem's `options`, overridden by the `given` settings. Paths become the caller's. */
export function mergeSettings(
  document: ProblemDocument,
  path: string,
  given: Settings,
  locate: Locate,
): Settings {
  const own: Settings = Object.fromEntries(
    Object.entries(document.options ?? {}).map(([flag, value]) => [
      settingKey(flag),
      LEARN_FLAGS[flag].type === "list"
        ? writtenItems(value as Many<string>, ["options", flag], locate).map(({ text }) => text)
        : value,
    ]),
  );
  const overrides = Object.entries(given).filter(([, value]) => isGiven(value));
  const plugin = own.plugin?.map((file) => besideProblem(path, file));
  const output = given.output === undefined && own.output !== undefined &&
    safeOutput(own.output, document, path, locate(["options", "output"]));
  return {
    ...own,
    ...plugin && { plugin },
    ...output && { output },
    ...Object.fromEntries(overrides),
  };
}

/** The camel-case key that a long flag sets. */
export function settingKey(flag: string): string {
  return flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** Whether a setting has a value. An empty list is a flag that was never used. */
export function isGiven(value: unknown): boolean {
  return value !== undefined && !(Array.isArray(value) && value.length === 0);
}

/** A stranger's problem may write only a visible file in its own folder, and none of its inputs. */
function safeOutput(output: string, document: ProblemDocument, path: string, place: Place): string {
  const file = besideProblem(path, output);
  const real = realPath(file);
  const inside = relative(realPath(dirname(path)), real);
  const mend = "name a new file beside the problem, or use --output";
  if (inside === "" || isAbsolute(inside) || /(?:^|[\\/])\./.test(inside)) {
    throw new InputError(`output ${output} is hidden or outside the problem's folder`, mend, place);
  }
  if (problemFiles(document, path).some((input) => realPath(input) === real)) {
    throw new InputError(`output ${output} would replace a file of the problem`, mend, place);
  }
  return file;
}

/** A problem's own path, then its sources, its plugins and the files that those are given. */
export function problemFiles(document: ProblemDocument, path: string): string[] {
  const { background, positives, negatives, unlabelled, metarules, plugins, options } = document;
  const sources = [background, positives, negatives, unlabelled].flat();
  const named = [
    sources.map((source) => typeof source === "object" && "file" in source && source.file),
    itemsOf(metarules).map((entry) => typeof entry === "object" && "from" in entry && entry.from),
    itemsOf(plugins),
    itemsOf<unknown>(options?.plugin),
  ].flat().filter((file) => typeof file === "string");
  return [path, ...named.map((file) => besideProblem(path, file))];
}
