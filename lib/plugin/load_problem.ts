import type { Problem } from "../learn/task/problem.ts";
import { predicatesOf } from "../logic/predicate.ts";
import type { Metarule } from "../metarules/metarule.ts";
import { parseMetarule } from "../metarules/parse.ts";
import type { Shape } from "../metarules/shape.ts";
import { orderedKey } from "../metarules/terms.ts";
import { statOf } from "../problem/file_system.ts";
import type { Settings } from "../problem/learn_flags.ts";
import { warningAt } from "../problem/loading.ts";
import { FLAG_PLACE, MetaruleRequests } from "../problem/metarule_requests.ts";
import type { MetaruleRequest, ProblemFile } from "../problem/problem_file.ts";
import { readProblem } from "../problem/read_problem.ts";
import { type Asker, AUTO, Catalogue, isName } from "./catalogue.ts";
import { installedPlugins } from "./discover.ts";

/** A problem that is ready for learning. */
export interface LoadedProblem {
  /** The problem. */
  readonly problem: Problem;
  /** The file's options, overridden by the settings that the caller gave. */
  readonly settings: Settings;
  /** What the user should know about how it was read. */
  readonly warnings: readonly string[];
  /** Stops the plugins' workers. Call it after learning. */
  close(): void;
}

/**
 * Reads a problem and loads its plugins. `poll` is called often, and may throw to give up.
 *
 * @example
 * ```ts ignore
 * const { problem, close } = await loadProblem("problem.yaml", { metarules: ["chain"] });
 * ```
 */
export async function loadProblem(
  path: string,
  settings?: Settings,
  poll?: () => void,
): Promise<LoadedProblem> {
  return resolveProblem(await readProblem(path, settings, poll), poll);
}

/** Gives a problem file's metarules and constraints their meaning, through its plugins. */
export async function resolveProblem(file: ProblemFile, poll?: () => void): Promise<LoadedProblem> {
  const { background, positives, negatives, unlabelled, predicates, settings } = file;
  const warnings = [...file.warnings];
  const warn = (message: string) => void warnings.push(message);
  const check = file.plugins.length > 0
    ? (await import("./import_check.ts")).importCheck(file, warn)
    : undefined;
  const catalogue = await Catalogue.open([...file.plugins, ...installedPlugins()], poll, check);
  const asker: Asker = {
    problem: async (args) => (await import("./views.ts")).problemView(file, args),
    warn,
  };
  try {
    const requests: readonly MetaruleRequest[] = file.metarules.length > 0
      ? await withBareFiles(file, catalogue, warn)
      : [{ kind: "text", text: "h22", place: {} }];
    const given = requests.filter((request) => request.kind !== "text" || request.text !== AUTO);
    const { metarules, shapes } = await requested(given, catalogue, asker);
    warnings.push(...unusedPlugins(catalogue, file));
    if (shapes.length > 0 && metarules.length === 0 && given.length === requests.length) {
      warn("shapes only steer the search, so add auto to the metarules");
    }
    const problem: Problem = {
      ...{ background, positives, negatives, unlabelled, predicates },
      ...file.isComplete && { isComplete: true },
      metarules,
      ...shapes.length > 0 && { shapes },
      findMetarules: given.length < requests.length,
      defaultMetarules: file.metarules.length === 0,
      constraints: await constraintsOf(file, catalogue, asker),
    };
    warnings.push(...await slipsIn(problem.metarules, file));
    return { problem, settings, warnings, close: () => catalogue.close() };
  } catch (error) {
    catalogue.close();
    throw error;
  }
}

/** A word of `--metarules` that is no known name may be a file whose name has no ending. */
async function withBareFiles(
  { metarules, path }: ProblemFile,
  catalogue: Catalogue,
  warn: (message: string) => void,
): Promise<MetaruleRequest[]> {
  const all = new MetaruleRequests(warn, path);
  for (const request of metarules) {
    const isFile = request.kind === "text" && request.place === FLAG_PLACE &&
      !await catalogue.isTaken(request.text) && statOf(request.text)?.isFile;
    if (isFile) all.addFlag([`./${request.text}`]);
    else all.requests.push(request);
  }
  return all.requests;
}

/** Points out the plugins that were loaded for this run and gave it none of their metarules. */
function unusedPlugins(catalogue: Catalogue, { plugins }: ProblemFile): string[] {
  return catalogue.unused().filter(({ file }) => plugins.includes(file!)).map(({ name, file }) =>
    warningAt(
      `the metarules of plugin ${name} are not used, as nothing names them; ` +
        `to learn with them, add ${name} to the problem's metarules or to --metarules`,
      { file },
    )
  );
}

/** The metarules asked for, each once. Two that differ in literal order both stay. */
async function requested(
  requests: readonly MetaruleRequest[],
  catalogue: Catalogue,
  asker: Asker,
): Promise<{ metarules: Metarule[]; shapes: Shape[] }> {
  const found = new Map<string, Metarule>(), shapes: Shape[] = [];
  const takeShape = (shape: Shape) => void shapes.push(shape);
  for (const request of requests) {
    const known = shapes.length;
    const metarules = await catalogue.answer(request, { ...asker, takeShape });
    if (metarules.length === 0 && shapes.length === known && request.kind !== "shape") {
      const name = request.kind === "text" ? request.text : request.plugin;
      asker.warn?.(warningAt(`${name} gives no metarules`, request.place));
    }
    for (const metarule of metarules) {
      const key = orderedKey(metarule);
      if (found.get(key)?.name === undefined) found.set(key, metarule);
    }
  }
  return { metarules: [...found.values()], shapes };
}

/** Only inline metarules are judged: a plugin's library need not fit every problem. */
async function slipsIn(metarules: readonly Metarule[], file: ProblemFile): Promise<string[]> {
  const inline = file.metarules.flatMap((r) => r.kind === "text" && !isName(r.text) ? [r] : []);
  if (inline.length === 0) return [];
  const { fixedPredicates, inlineSlips } = await import("./inline_slips.ts");
  const heads = fixedPredicates(metarules.map(({ head }) => head));
  const own = [...predicatesOf(file.positives), ...heads];
  return inline.flatMap(({ text, place }) =>
    inlineSlips(parseMetarule(text), own, file.background).map((slip) => warningAt(slip, place))
  );
}

async function constraintsOf(
  file: ProblemFile,
  catalogue: Catalogue,
  { warn, problem }: Asker,
): Promise<Problem["constraints"]> {
  const plugins = catalogue.constraining();
  if (plugins.length + Object.keys(file.constraints).length === 0) return undefined;
  const placeOf = (key: string) => file.constraintPlaces?.[key] ?? { file: file.path };
  const named = new Map<string, Metarule[]>();
  for (const key of ["allow", "require"] as const) {
    for (const name of Object.keys(file.constraints[key] ?? {}).filter(isName)) {
      named.set(name, await catalogue.resolve(name, { problem, place: placeOf(key) }));
    }
  }
  for (const { name, file: path } of plugins) {
    if (!file.plugins.includes(path!)) warn?.(`plugin ${name} (${path}) limits what is learned`);
  }
  const { compileConstraints } = await import("../metarules/compile_constraints.ts");
  const { candidateView } = await import("./views.ts");
  let givesUp: ((waited: number) => boolean) | undefined;
  const constraints = compileConstraints(file.constraints, {
    ...{ named, placeOf, warn },
    targets: predicatesOf(file.positives),
    predicates: file.predicates,
    background: file.background,
    filters: plugins.map((plugin) => (instances) =>
      plugin.admitsEach!(instances.map(candidateView), givesUp)
    ),
  });
  if (plugins.length === 0) return constraints;
  const until = (test: typeof givesUp): typeof constraints => ({
    ...constraints,
    admits(instances): boolean[] {
      givesUp = test;
      return constraints.admits(instances);
    },
  });
  return { ...until(undefined), until };
}
