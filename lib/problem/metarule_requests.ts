/** Turns what a problem, a flag or a file lists under `metarules` into requests, with no file left. */
import { dirname, resolve } from "@std/path";
import { InputError, type Place } from "../logic/input_error.ts";
import { isMapping } from "./document.ts";
import { realPath, statOf } from "./file_system.ts";
import { besideProblem, entriesOf, warningAt, writtenItems } from "./loading.ts";
import type { MetaruleRequest } from "./problem_file.ts";
import type { ProblemFolder } from "./problem_folder.ts";
import { abridge } from "./prolog_files.ts";
import { readText } from "./read_text.ts";
import { type KeyPath, type Locate, parseYaml } from "./yaml/parse_yaml.ts";

/** The place of what `--metarules` gives. */
export const FLAG_PLACE: Place = { file: "--metarules" };

const ONE_A_LINE = 'write one on each line, as in: - "P(x,y) :- Q(y,x)"';

/** Who lists some entries. */
interface Lister {
  /** The file from whose folder paths are found; absent for the working folder. */
  readonly file?: string;
  /** Checks each path, unless the user wrote it. */
  readonly folder?: ProblemFolder;
  /** The lists that are being read, to find one that names itself. */
  readonly open: readonly string[];
}

/** Collects the metarules that one run asks for. */
export class MetaruleRequests {
  /** The requests, in order. */
  readonly requests: MetaruleRequest[] = [];
  /** The lists that were read, and the files that plugins will be given. */
  readonly files: string[] = [];
  readonly #warn: (warning: string) => void;
  readonly #problem: string | undefined;

  /** `problem` is the path of the problem that they are for, if there is one. */
  constructor(warn: (warning: string) => void, problem?: string) {
    this.#warn = warn;
    this.#problem = problem;
  }

  /** Adds the values of `--metarules`, whose paths start from the working folder. */
  addFlag(texts: readonly string[], place: Place = FLAG_PLACE): this {
    for (const text of texts) this.#add(text, place, { open: [] });
    return this;
  }

  /** Adds what the problem has at `path`: one entry, a list, or a text of several. */
  addOwn(value: unknown, path: KeyPath, locate: Locate, folder: ProblemFolder): this {
    this.#addAll(value, path, locate, { file: this.#problem, folder, open: [] });
    return this;
  }

  /** Adds a list that the user names, given its text. */
  addList(text: string, file: string): this {
    this.#addList(text, file, { open: [] });
    return this;
  }

  #addAll(value: unknown, path: KeyPath, locate: Locate, lister: Lister): void {
    if (typeof value === "string") {
      for (const item of writtenItems(value, path, locate)) {
        this.#add(item.text, item.place, lister);
      }
    } else for (const [entry, at] of entriesOf(value, path)) this.#add(entry, locate(at), lister);
  }

  #add(entry: unknown, place: Place, lister: Lister): void {
    if (typeof entry === "string") return this.#addText(entry.trim(), place, lister);
    const { plugin, ...args } = isMapping(entry) ? entry : {} as Record<string, unknown>;
    if (typeof plugin === "string") return this.#addCall(plugin, args, place, lister);
    if (typeof args.shape === "string") {
      return void this.requests.push({
        kind: "shape",
        shape: { ...args, shape: args.shape },
        place,
      });
    }
    // `--json` writes each metarule as a mapping, with its name and its counts.
    if (typeof args.metarule === "string") return this.#addText(args.metarule, place, lister);
    if (typeof args.file === "string" && Object.keys(entry!).length === 1) {
      return this.#addFile(args.file, place, lister);
    }
    const fault = `${abridge(JSON.stringify(entry))} is no name or inline metarule`;
    const forms =
      "write {file: PATH}, {shape: PROGRAM} or {plugin: NAME, ...}, with a space after each colon";
    throw new InputError(fault, isMapping(entry) ? forms : ONE_A_LINE, place);
  }

  #addText(text: string, place: Place, lister: Lister): void {
    if (text.startsWith("{") && !text.includes(":-") || /^\{\s*["']?(?:plugin|file)\b/.test(text)) {
      this.#add(parseEntry(text, place), place, lister);
    } else if (isPath(text, lister)) this.#addFile(text, place, lister);
    else this.requests.push({ kind: "text", text, place });
  }

  #addCall(plugin: string, args: Record<string, unknown>, place: Place, lister: Lister): void {
    if (typeof args.from === "string") {
      const from = this.#locate(args.from, place, lister);
      // A request's path is found from the problem's folder, so any other is made absolute.
      if (lister.file !== this.#problem) args = { ...args, from: resolve(from) };
    }
    this.requests.push({ kind: "plugin", plugin, args, place });
  }

  #addFile(name: string, place: Place, lister: Lister): void {
    const file = this.#locate(name, place, lister);
    if (/\.(?:pl|pro|prolog|m?[jt]s)$/i.test(file)) throw wrongKind(name, place);
    const text = readText(file, { warn: this.#warn, namedAt: place });
    const real = statOf(file)?.isFile ? realPath(file) : file;
    if (lister.open.includes(real)) {
      throw new InputError(`${file} contains itself`, "take this entry out", place);
    }
    this.#addList(text, file, { ...lister, open: [...lister.open, real] });
  }

  /** The list may stand under the key `metarules`, as in a problem and in what `--json` writes. */
  #addList(text: string, file: string, lister: Lister): void {
    const { value, locate } = parseYaml(text, file);
    const isKeyed = isMapping(value) && value.metarules !== undefined;
    const entries = isKeyed ? value.metarules : value;
    if (!isKeyed && !Array.isArray(entries)) {
      throw new InputError("found no list of metarules", ONE_A_LINE, { file });
    }
    const before = this.requests.length;
    this.#addAll(entries ?? [], isKeyed ? ["metarules"] : [], locate, { ...lister, file });
    if (isKeyed) this.#addAll(value.shapes ?? [], ["shapes"], locate, { ...lister, file });
    if (this.requests.length === before) this.#warn(warningAt("this lists no metarules", { file }));
  }

  #locate(name: string, place: Place, { file, folder }: Lister): string {
    const path = file === undefined ? name : besideProblem(file, name);
    folder?.check(path, place);
    this.files.push(path);
    return path;
  }
}

/** Names may have a dot too, so a text with neither a folder nor a known ending must exist. */
function isPath(text: string, { file }: Lister): boolean {
  if (text.includes(":-") || /\)\s*\.?$/.test(text)) return false;
  if (/[\\/]|\.(?:ya?ml|json)$/i.test(text)) return true;
  return text.includes(".") && statOf(resolve(dirname(file ?? "."), text))?.isFile === true;
}

/** Reads a mapping that was written as text. Its faults get the place of that text. */
function parseEntry(text: string, place: Place): unknown {
  try {
    return parseYaml(text).value;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`in ${abridge(text)}, ${error.fault}`, error.mend, place);
  }
}

function wrongKind(name: string, place: Place): InputError {
  const mend = /s$/i.test(name)
    ? `load it with --plugin ${name}, and give the plugin's name here`
    : `to lift a program to metarules, write {plugin: extraction, from: ${name}}`;
  return new InputError(`${name} is no YAML list of metarules`, mend, place);
}
