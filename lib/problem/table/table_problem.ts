/** Recognises the problem of learning a column, without reading its tables. */
import { join } from "@std/path";
import { InputError } from "../../logic/input_error.ts";
import { checkDocument } from "../check_document.ts";
import { mergeSettings } from "../file_settings.ts";
import { statOf } from "../file_system.ts";
import type { Settings } from "../learn_flags.ts";
import { besideProblem, entriesOf } from "../loading.ts";
import { ProblemFolder } from "../problem_folder.ts";
import { readText } from "../read_text.ts";
import { parseYaml } from "../yaml/parse_yaml.ts";
import type { TableSource } from "./sheet.ts";

/** Some tables, one of which has the column to learn. */
export interface TableProblem {
  /** The file that the user named. */
  readonly path: string;
  /** The tables, with paths from the working folder. */
  readonly sources: readonly TableSource[];
  /** The file's options, overridden by the caller's settings. */
  readonly settings: Settings;
  /** What the user should know about the files that it names. */
  readonly warnings: readonly string[];
}

/** The keys of a problem file that mean something beside a label. */
const KEYS = ["background", "options", "$schema"];

/** Whether a problem has a label: in the settings, or in the options of a YAML file. */
export function hasLabel(path: string, { label }: Settings): boolean {
  if (label !== undefined) return true;
  const file = yamlFile(path);
  const text = file === undefined ? "" : readText(file);
  if (!/\boptions\b[^]*\blabel["']?\s*:/.test(text)) return false;
  return (parseYaml(text, file!).value as { options?: Settings } | null)?.options?.label !==
    undefined;
}

/** The problem of a table, or of a YAML file that lists tables as its background, and of `others`. */
export function tableProblem(
  first: TableSource,
  others: readonly TableSource[],
  given: Settings,
): TableProblem {
  const file = first.records ? undefined : yamlFile(first.file);
  if (file === undefined) {
    return { path: first.file, sources: [first, ...others], settings: given, warnings: [] };
  }
  const warnings: string[] = [];
  const folder = new ProblemFolder(file, given.confine, (warning) => warnings.push(warning));
  const { value, locate } = parseYaml(readText(file), file);
  const document = checkDocument(value, locate);
  const mend = "to learn a column, list only tables under background, each as {file: PATH}";
  const stray = Object.keys(document).find((key) => !KEYS.includes(key));
  if (stray !== undefined) {
    throw new InputError(`${stray} cannot go with a label`, mend, locate([stray], "key"));
  }
  const sources = entriesOf(document.background, ["background"]).map(([source, at]) => {
    if (typeof source === "string") throw new InputError("this is not a table", mend, locate(at));
    folder.check(besideProblem(file, source.file), locate(at));
    return { ...source, file: besideProblem(file, source.file) };
  });
  if (sources.length === 0) throw new InputError("the problem has no table", mend, { file });
  const settings = mergeSettings(document, file, given, locate);
  return { path: file, sources: [...sources, ...others], settings, warnings };
}

function yamlFile(path: string): string | undefined {
  const file = statOf(path)?.isDirectory ? join(path, "problem.yaml") : path;
  return /\.(?:ya?ml|json)$/i.test(file) && statOf(file)?.isFile ? file : undefined;
}
