import type { Limit } from "../learn/task/monitor.ts";
import { type Recogniser, recogniser } from "../metarules/known.ts";
import type { Metarule } from "../metarules/metarule.ts";
import type { Stoppable } from "../metarules/work.ts";
import { Catalogue } from "../plugin/catalogue.ts";
import { installedPlugins } from "../plugin/discover.ts";
import { MetaruleRequests } from "../problem/metarule_requests.ts";
import { describeLimit } from "../run/limits.ts";
import { type Arguments, type Command, EXIT } from "./command.ts";
import { type Listed, type ListFlags, yamlList } from "./metarules_output.ts";
import { textOf } from "../api/text.ts";

/** How many times a phase asks whether to stop for each look at the clock. */
const ASKS_PER_LOOK = 16;

const INCOMPLETE = ", so this is incomplete";

/** What a command on metarules works with. */
export class Workbench {
  /** The limit that cut the work short, if one did. */
  limit: Limit | undefined;

  /** `recognise` finds the name that the catalogue has for a metarule. */
  constructor(
    readonly catalogue: Catalogue,
    readonly recognise: Recogniser,
    readonly args: Arguments<ListFlags>,
  ) {}

  /** Shows the progress of a phase, and ends it at a limit. */
  watch(phase: string): Required<Stoppable> {
    let asks = 0;
    return {
      stops: (done, total) => {
        if (asks++ % ASKS_PER_LOOK === 0) {
          this.args.monitor.progress(phase, done, total);
          this.limit = this.args.monitor.limit();
        }
        return this.limit !== undefined;
      },
    };
  }

  /** Reads a YAML list of metarules from a file or standard input. */
  async readList(operand: string): Promise<Metarule[]> {
    const { file, text } = await textOf(operand, this.args.output);
    const warn = (warning: string) => this.args.output.warn(warning);
    const found: Metarule[][] = [];
    const { requests } = new MetaruleRequests(warn).addList(text, file);
    if (requests.some(({ kind }) => kind === "shape")) {
      warn(`${file}: its shapes are left out, as this command works on metarules alone`);
    }
    for (const request of requests) {
      this.args.monitor.poll();
      found.push(await this.catalogue.answer(request, { warn }));
    }
    return found.flat();
  }

  /** The comment that ends a list which a limit cut short. */
  footer(): string[] {
    return this.limit === undefined ? [] : [describeLimit(this.limit) + INCOMPLETE];
  }

  /** Writes a plain list of metarules, as YAML or JSON. */
  emit(metarules: readonly Listed[]): void {
    const { flags, output } = this.args;
    if (flags.json) output.emitJson({ metarules, limit: this.limit });
    else output.emit(yamlList(metarules, undefined, this.footer()));
  }

  /** Sums the work up, and gives the exit status. */
  finish(summary: string, hasResult: boolean): number {
    this.args.output.note(summary);
    if (this.limit !== undefined) return this.args.output.stopped(this.limit, INCOMPLETE);
    return hasResult ? EXIT.done : EXIT.nothing;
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

/** Makes a command's `run` that has those plugins, and obeys `--timeout`. */
export function withWorkbench<Values extends ListFlags>(
  action: (args: Arguments<Values>, bench: Workbench) => number | Promise<number>,
): Command<Values>["run"] {
  return (args) => {
    args.monitor.setTimeLimit(args.flags.timeout);
    const run = (catalogue: Catalogue, recognise: Recogniser) =>
      action(args, new Workbench(catalogue, recognise, args));
    return withCatalogue(args.flags.plugin, run, args.monitor.poll);
  };
}
