import type { Limit } from "../learn/task/monitor.ts";
import { type Recogniser, recogniser } from "../metarules/known.ts";
import type { Metarule } from "../metarules/metarule.ts";
import type { Stoppable } from "../metarules/work.ts";
import { Catalogue } from "../plugin/catalogue.ts";
import { installedPlugins } from "../plugin/discover.ts";
import { MetaruleRequests } from "../problem/metarule_requests.ts";
import { describeLimit } from "../run/limits.ts";
import { type RunMonitor, withMonitor } from "../run/monitor.ts";
import { EXIT } from "./command.ts";
import type { ListFlags } from "./metarules_output.ts";
import { textOf } from "../api/text.ts";
import type { Output } from "./output.ts";

/** How many times a phase asks whether to stop for each look at the clock. */
const ASKS_PER_LOOK = 16;

/** What a command on metarules works with. */
export class Workbench {
  /** The plugins and their names. */
  readonly catalogue: Catalogue;
  /** Finds the name of a metarule. */
  readonly recognise: Recogniser;
  /** The limit that cut the work short, if one did. */
  limit: Limit | undefined;
  readonly #monitor: RunMonitor;
  readonly #output: Output;

  /** Use {@linkcode withWorkbench}. */
  constructor(catalogue: Catalogue, recognise: Recogniser, monitor: RunMonitor, output: Output) {
    this.catalogue = catalogue;
    this.recognise = recognise;
    this.#monitor = monitor;
    this.#output = output;
  }

  /** Shows the progress of a phase, and ends it at a limit. */
  watch(phase: string): Required<Stoppable> {
    let asks = 0;
    return {
      stops: (done, total) => {
        if (asks++ % ASKS_PER_LOOK === 0) {
          this.#monitor.progress(phase, done, total);
          this.limit = this.#monitor.limit();
        }
        return this.limit !== undefined;
      },
    };
  }

  /** Reads a YAML list of metarules from a file or standard input. */
  async readList(operand: string): Promise<Metarule[]> {
    const { file, text } = await textOf(operand, this.#output);
    const warn = (warning: string) => this.#output.warn(warning);
    const found: Metarule[][] = [];
    const { requests } = new MetaruleRequests(warn).addList(text, file);
    if (requests.some(({ kind }) => kind === "shape")) {
      warn(`${file}: its shapes are left out, as this command works on metarules alone`);
    }
    for (const request of requests) {
      this.#monitor.poll();
      found.push(await this.catalogue.answer(request, { warn }));
    }
    return found.flat();
  }

  /** The comment that ends a list which a limit cut short. */
  footer(): string[] {
    return this.limit === undefined ? [] : [`${describeLimit(this.limit)}, so this is incomplete`];
  }

  /** Says so if a limit cut the work short, and gives the exit status. */
  finish(usual: number): number {
    for (const line of this.footer()) this.#output.note(line, "stopped");
    return this.limit === undefined ? usual : EXIT.limit;
  }
}

/** Runs `action` with the plugins that `--plugin` names, the user's own and the built-in ones. */
export async function withCatalogue<T>(
  files: readonly string[] | undefined,
  action: (catalogue: Catalogue, recognise: Recogniser) => T | Promise<T>,
  poll?: () => void,
): Promise<T> {
  const catalogue = await Catalogue.open([...files ?? [], ...installedPlugins()], poll);
  try {
    const plugins = await catalogue.plugins();
    return await action(catalogue, recogniser(plugins.map(({ metarules }) => metarules)));
  } finally {
    catalogue.close();
  }
}

/** Runs `action` with those plugins, under `--timeout` and Ctrl-C. */
export function withWorkbench<T>(
  { plugin, timeout }: ListFlags,
  output: Output,
  action: (bench: Workbench) => T | Promise<T>,
): Promise<T> {
  return withMonitor(timeout, output, (monitor) =>
    withCatalogue(
      plugin,
      (catalogue, recognise) => action(new Workbench(catalogue, recognise, monitor, output)),
      monitor.poll,
    ));
}
