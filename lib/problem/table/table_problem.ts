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
  const file = first.records || first.piped ? undefined : yamlFile(first.file);
  if (file === undefined) {
    const sources = finished([first, ...others], given);
    return { path: sources[0].file, sources, settings: given, warnings: [] };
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
  const sources = entriesOf(document.background, ["background"]).map(([entry, at]) => {
    if (typeof entry === "string") throw new InputError("this is not a table", mend, locate(at));
    const source = withSheet({ ...entry, file: besideProblem(file, entry.file) });
    folder.check(source.file, locate(at));
    return source;
  });
  if (sources.length === 0) throw new InputError("the problem has no table", mend, { file });
  const settings = mergeSettings(document, file, given, locate);
  return { path: file, sources: finished([...sources, ...others], settings), settings, warnings };
}

/** `book.xlsx#June` names a sheet, unless there is a file of that whole name. */
function withSheet(source: TableSource): TableSource {
  const { file } = source;
  if (source.records || source.sheet !== undefined || statOf(file) !== undefined) return source;
  const at = [...file.matchAll(/#/g)].find(({ index }) => statOf(file.slice(0, index))?.isFile)
    ?.index;
  return at === undefined
    ? source
    : { ...source, file: file.slice(0, at), sheet: file.slice(at + 1) };
}

/** `--sheet` and `--no-header` are about the first table. */
function finished(sources: readonly TableSource[], { sheet, noHeader }: Settings): TableSource[] {
  const [first, ...others] = sources.map(withSheet);
  const told = { ...sheet !== undefined && { sheet }, ...noHeader && { header: false } };
  return [{ ...first, ...told }, ...others];
}

/** The problem file that a path stands for, if it is no table. */
function yamlFile(path: string): string | undefined {
  const file = statOf(path)?.isDirectory ? join(path, "problem.yaml") : path;
  if (!/\.(?:ya?ml|json)$/i.test(file) || !statOf(file)?.isFile) return undefined;
  return !/\.json$/i.test(file) || isJsonProblem(readText(file)) ? file : undefined;
}

/** A problem is one object that has examples, or a background of files. Other JSON is a table. */
function isJsonProblem(text: string): boolean {
  return !/^\s*(?:\[|\{.*\}[ \t]*\n\s*\{)/.test(text) &&
    /\b(?:background["']?\s*:[\s[-]*\{[^{}]*\bfile|positives|options["']?\s*:\s*\{[^{}]*\blabel)["']?\s*:/
      .test(text);
}
