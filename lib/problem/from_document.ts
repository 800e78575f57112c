import { resolve } from "@std/path";
import { Database } from "../engine/database.ts";
import { dependents } from "../engine/dependencies.ts";
import type { HelperThreads } from "../logic/helpers.ts";
import { type Predicate, predicateKey } from "../logic/predicate.ts";
import { checkDocument } from "./check_document.ts";
import { itemsOf, type ProblemDocument } from "./document.ts";
import { isGiven, mergeSettings, problemFiles } from "./file_settings.ts";
import { loadKnowledge } from "./knowledge.ts";
import type { Settings } from "./learn_flags.ts";
import { besideProblem, type Loading, warningAt, writtenItems } from "./loading.ts";
import { lookAlikes } from "./look_alikes.ts";
import { MetaruleRequests } from "./metarule_requests.ts";
import { findPredicates, readPredicateName } from "./predicate_names.ts";
import type { ProblemFile } from "./problem_file.ts";
import { ProblemFolder } from "./problem_folder.ts";
import type { Locate } from "./yaml/parse_yaml.ts";

/** What is known about a document besides its value. */
export interface DocumentContext {
  /** Where its parts are written. By default, errors name only the file. */
  readonly locate?: Locate;
  /** Warnings from making the document. */
  readonly warnings?: readonly string[];
  /** Called for each clause, row and example that is read. It may throw to give up. */
  readonly poll?: () => void;
  /**
   * Gives the threads that may help with large files and indexes, for the setting `jobs`.
   * @internal
   */
  readonly helpers?: (jobs: number | undefined) => HelperThreads;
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
  background.helpers = context.helpers?.(settings.jobs);
  const warnings = [...context.warnings ?? []];
  const warn: Loading["warn"] = (message, place) => warnings.push(warningAt(message, place));
  const loading = { path, settings, background, locate, warn, poll };
  const folder = new ProblemFolder(path, given.confine, warn);
  const files = problemFiles({ ...document, metarules: undefined }, path);
  if (!isGiven(given.plugin)) files.push(...settings.plugin ?? []);
  for (const file of files) folder.check(file);
  const asked = new MetaruleRequests(warn, path);
  if (isGiven(given.metarules)) asked.addFlag(given.metarules!);
  else if (isGiven(settings.metarules)) {
    asked.addOwn(settings.metarules, ["options", "metarules"], locate, folder);
  } else asked.addOwn(document.metarules, ["metarules"], locate, folder);
  const chosen = (settings.target ?? []).map((text, i) => ({
    text,
    place: isGiven(given.target) ? { file: "--target" } : locate(["options", "target", i]),
  }));
  const { targets, ...examples } = await loadKnowledge(
    document,
    chosen,
    loading,
    context.examplesOptional,
  );
  for (const message of lookAlikes(background, examples.positives)) warn(message, { file: path });
  const plugins = itemsOf(document.plugins).map((file) => besideProblem(path, file));
  if (asked.requests.length === 0 && (isGiven(settings.metarules) || "metarules" in document)) {
    warn("no metarules are listed, so topmil chooses", locate(["metarules"], "key"));
  }
  const constraints = document.constraints ?? {};
  return {
    path,
    files: [...new Set([...files, ...asked.files])],
    background,
    ...examples,
    predicates: bodyPredicates(document, targets, loading),
    metarules: asked.requests,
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
