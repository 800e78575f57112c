import { resolve } from "@std/path";
import { InputError } from "../../logic/input_error.ts";
import { predicateKey } from "../../logic/predicate.ts";
import { writePredicate } from "../../logic/writer.ts";
import { isGiven } from "../file_settings.ts";
import type { DocumentContext } from "../from_document.ts";
import type { Settings } from "../learn_flags.ts";
import { MetaruleRequests } from "../metarule_requests.ts";
import type { ProblemFile } from "../problem_file.ts";
import type { System } from "./detect.ts";
import { type Input, Source } from "./source.ts";
import type { Translation } from "./translation.ts";

const TRANSLATORS = {
  aleph: () => import("./aleph.ts"),
  louise: () => import("./louise.ts"),
  metagol: () => import("./metagol.ts"),
  popper: () => import("./popper.ts"),
};

/** Reads a problem of another system. The `given` settings override those of its files. */
export async function readForeign(
  system: System,
  input: Input,
  given: Settings,
  { warnings = [], poll = () => {}, examplesOptional = false, helpers }: DocumentContext,
): Promise<ProblemFile> {
  const source = new Source(input, given, poll);
  source.background.helpers = helpers?.(given.jobs);
  source.warnings.push(...warnings);
  const { translate } = await TRANSLATORS[system]();
  try {
    return problemFile(translate(source, examplesOptional), source);
  } catch (error) {
    const { missingLibraries } = source.background;
    if (!(error instanceof InputError) || missingLibraries.size === 0) throw error;
    const libraries = [...missingLibraries].join(" and ");
    const mend = `the problem loads ${libraries}, which topmil lacks in whole or in part`;
    throw new InputError(
      error.fault,
      `${mend}; if that is not the cause, ${error.mend}`,
      error.place,
    );
  }
}

function problemFile(translation: Translation, source: Source): ProblemFile {
  const { targets, positives, negatives, predicates, constraints, options } = translation;
  const { path, background, settings: given } = source;
  const known = new Set(positives.predicates.map(predicateKey));
  for (const stray of negatives.predicates.filter((other) => !known.has(predicateKey(other)))) {
    const what = `the negatives of ${writePredicate(stray)}`;
    source.warn(`${what} are not used, as it has no positives`, stray.place);
  }
  const asked = new MetaruleRequests((warning) => source.warnings.push(warning), path)
    .addFlag(given.metarules ?? []);
  return {
    ...{ path, background, predicates, constraints },
    files: [...new Set([path, ...source.files, ...asked.files])],
    positives: positives.of(targets),
    negatives: negatives.of(targets),
    unlabelled: [],
    metarules: isGiven(given.metarules)
      ? asked.requests
      : translation.metarules.map((text) => ({ kind: "text", text, place: { file: path } })),
    plugins: [...new Set(given.plugin?.map((plugin) => resolve(plugin)))],
    settings: {
      ...options,
      ...Object.fromEntries(Object.entries(given).filter(([, value]) => isGiven(value))),
    },
    warnings: [...new Set([...background.warnings, ...source.warnings])],
  };
}
