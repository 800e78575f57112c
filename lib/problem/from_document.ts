import { resolve } from "@std/path";
import { Database } from "../engine/database.ts";
import { dependents } from "../engine/dependencies.ts";
import { type Predicate, predicateKey } from "../logic/predicate.ts";
import { checkDocument } from "./check_document.ts";
import { itemsOf, type ProblemDocument } from "./document.ts";
import { isGiven, mergeSettings, problemFiles } from "./file_settings.ts";
import { loadKnowledge } from "./knowledge.ts";
import type { Settings } from "./learn_flags.ts";
import {
  besideProblem,
  entriesOf,
  type Loading,
  warningAt,
  type Written,
  writtenItems,
} from "./loading.ts";
import { findPredicates, readPredicateName } from "./predicate_names.ts";
import type { MetaruleRequest, ProblemFile } from "./problem_file.ts";
import type { Locate } from "./yaml/parse_yaml.ts";

/** What is known about a document besides its value. */
export interface DocumentContext {
  /** Where its parts are written. By default, errors name only the file. */
  readonly locate?: Locate;
  /** Warnings from making the document. */
  readonly warnings?: readonly string[];
  /** Called for each clause, row and example that is read. It may throw to give up. */
  readonly poll?: () => void;
  /** Whether the problem may lack positives, as the data that a program is applied to does. */
  readonly examplesOptional?: boolean;
}

/**
 * Reads the problem that a value of the shape {@linkcode ProblemDocument} describes. The files it
 * names are found from the folder of `path`, and the `given` settings override its options.
 */
export async function problemFromDocument(
  value: unknown,
  path: string,
  given: Settings = {},
  context: DocumentContext = {},
): Promise<ProblemFile> {
  const { locate = () => ({ file: path }), poll = () => {} } = context;
  const document = checkDocument(value, locate);
  const settings = mergeSettings(document, path, given, locate);
  const background = new Database();
  const warnings = [...context.warnings ?? []];
  const warn: Loading["warn"] = (message, place) => warnings.push(warningAt(message, place));
  const loading = { path, settings, background, locate, warn, poll };
  const listed = (flag: "target" | "metarules"): Written[] =>
    (settings[flag] ?? []).map((text, i) => ({
      text,
      place: isGiven(given[flag]) ? { file: `--${flag}` } : locate(["options", flag, i]),
    }));
  const { targets, ...examples } = await loadKnowledge(
    document,
    listed("target"),
    loading,
    context.examplesOptional,
  );
  const plugins = itemsOf(document.plugins).map((file) => besideProblem(path, file));
  if (!isGiven(settings.metarules) && document.metarules?.length === 0) {
    warn("no metarules are listed, so the default, h22, is used", locate(["metarules"], "key"));
  }
  const constraints = document.constraints ?? {};
  return {
    path,
    files: problemFiles(document, path),
    background,
    ...examples,
    predicates: bodyPredicates(document, targets, loading),
    metarules: isGiven(settings.metarules)
      ? listed("metarules").map(textRequest)
      : metaruleRequests(document, locate),
    plugins: [...new Set([...plugins, ...settings.plugin ?? []].map((file) => resolve(file)))],
    constraints,
    constraintPlaces: Object.fromEntries(
      Object.keys(constraints).map((key) => [key, locate(["constraints", key], "key")]),
    ),
    settings,
    warnings: [...new Set([...warnings, ...background.warnings])],
  };
}

function bodyPredicates(
  { predicates }: ProblemDocument,
  targets: readonly Predicate[],
  { background, locate }: Loading,
): Predicate[] {
  const defined = background.procedures();
  const known = [...defined, ...targets];
  const named = writtenItems(predicates, ["predicates"], locate).flatMap((written) => {
    const { name, arity } = readPredicateName(written);
    if (arity !== undefined && background.defines(name, arity)) return [{ name, arity }];
    const mend = arity === undefined ? "write name/arity" : "define it in the background";
    return findPredicates(written, known, "unknown predicate", mend);
  });
  const usable = new Map<string, Predicate>();
  // Through these, a body would call the hidden definition of a target.
  const leaks = dependents(background, targets.filter((t) => background.defines(t.name, t.arity)));
  const safe = defined.filter((predicate) => !leaks.has(predicateKey(predicate)));
  for (const { name, arity } of predicates === undefined ? safe : named) {
    usable.set(predicateKey({ name, arity }), { name, arity });
  }
  for (const target of targets) usable.delete(predicateKey(target));
  return [...usable.values()];
}

function metaruleRequests({ metarules }: ProblemDocument, locate: Locate): MetaruleRequest[] {
  if (typeof metarules === "string") {
    return writtenItems(metarules, ["metarules"], locate).map(textRequest);
  }
  return entriesOf(metarules, ["metarules"]).map(([entry, at]) => {
    if (typeof entry === "string") return textRequest({ text: entry.trim(), place: locate(at) });
    const { plugin, ...args } = entry;
    return { kind: "plugin", plugin, args, place: locate(at) };
  });
}

function textRequest({ text, place }: Written): MetaruleRequest {
  return { kind: "text", text, place };
}
