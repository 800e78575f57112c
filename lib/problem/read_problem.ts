import { basename, join } from "@std/path";
import { tooDeep } from "../logic/input_error.ts";
import { withConfinement } from "./confinement.ts";
import type { ProblemDocument } from "./document.ts";
import { isGiven } from "./file_settings.ts";
import { popperFolder, type System, systemOf } from "./foreign/detect.ts";
import type { Input } from "./foreign/source.ts";
import { type DocumentContext, problemFromDocument } from "./from_document.ts";
import type { Settings } from "./learn_flags.ts";
import type { ProblemFile } from "./problem_file.ts";
import { normaliseText, readText } from "./read_text.ts";
import { hasTableName, isTable } from "./table/is_table.ts";
import { statOf } from "./file_system.ts";
import { parseYaml } from "./yaml/parse_yaml.ts";

/**
 * Reads a problem: a YAML file, a folder that has a `problem.yaml`, a table with a target among the
 * settings, or a problem of Louise, Metagol or Popper. `poll` is called for each clause, row and
 * example, and may throw to give up.
 */
export function readProblem(
  path: string,
  settings: Settings = {},
  poll?: () => void,
): Promise<ProblemFile> {
  return problemFromPath(path, settings, { poll });
}

/** As {@linkcode readProblem}, in a context. */
export function problemFromPath(
  path: string,
  settings: Settings,
  context: DocumentContext,
): Promise<ProblemFile> {
  return withConfinement(path, settings, () => readAnyFormat(path, settings, context))
    .catch((error) => Promise.reject(tooDeep(error, { file: path }) ?? error));
}

async function readAnyFormat(
  path: string,
  settings: Settings,
  context: DocumentContext,
): Promise<ProblemFile> {
  const folder = popperFolder(path);
  if (folder !== undefined) {
    return await problemFromSystem("popper", { path: folder }, settings, context);
  }
  if (statOf(path)?.isDirectory) path = join(path, "problem.yaml");
  if (hasTableName(path)) return await problemFromTable(path, settings, context);
  const warnings: string[] = [];
  const text = readText(path, { warn: (warning) => warnings.push(warning) });
  if (isTable({ file: path }, text)) return await problemFromTable(path, settings, context);
  return await problemFromText(text, path, settings, { ...context, warnings });
}

/** Reads a problem from the text of a YAML file, or of a file for Louise or Metagol. */
export function problemFromText(
  text: string,
  path: string,
  settings: Settings = {},
  context: DocumentContext = {},
): Promise<ProblemFile> {
  const system = systemOf(text, path);
  return system === undefined
    ? problemFromYaml(text, path, settings, context)
    : problemFromSystem(system, { path, text }, settings, context);
}

/** Reads a problem from YAML text. The files it names are found from the folder of `path`. */
export async function problemFromYaml(
  text: string,
  path: string,
  settings: Settings = {},
  context: DocumentContext = {},
): Promise<ProblemFile> {
  const { value, locate } = parseYaml(normaliseText(text), path, context.poll);
  return await problemFromDocument(value, path, settings, { ...context, locate });
}

/** The target's rows are the positives, the other rows the background, and the world is closed. */
function problemFromTable(path: string, settings: Settings, context: DocumentContext) {
  const document: ProblemDocument = {
    background: {
      file: basename(path),
      ...isGiven(settings.target) && { target: settings.target },
    },
    negatives: "closed-world",
  };
  return problemFromDocument(document, path, settings, context);
}

async function problemFromSystem(
  system: System,
  input: Input,
  settings: Settings,
  context: DocumentContext,
): Promise<ProblemFile> {
  return (await import("./foreign/read_foreign.ts")).readForeign(system, input, settings, context);
}
