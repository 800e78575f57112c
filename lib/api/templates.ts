import type { GraphTemplate } from "../graph/mine/options.ts";
import { templateOf } from "../graph/mine/templates.ts";
import type { Vocabulary } from "../graph/names.ts";
import { InputError } from "../logic/input_error.ts";
import { printMetarule } from "../metarules/print.ts";
import { Catalogue } from "../plugin/catalogue.ts";
import { installedPlugins } from "../plugin/discover.ts";
import { MetaruleRequests } from "../problem/metarule_requests.ts";
import type { RunContext } from "./context.ts";

/**
 * The metarules that `--metarules` gives by name, inline or in a file, less those that fit no
 * graph.
 */
export async function templatesOf(
  items: readonly string[],
  plugins: readonly string[] | undefined,
  names: Vocabulary,
  { warn, caller }: RunContext,
): Promise<GraphTemplate[]> {
  const catalogue = await Catalogue.open([...plugins ?? [], ...installedPlugins()]);
  try {
    const templates: GraphTemplate[] = [];
    const { requests, files } = new MetaruleRequests(warn).addFlag(items);
    caller.protect?.(...files);
    for (const request of requests) {
      for (const metarule of await catalogue.answer(request, { warn })) {
        const template = templateOf(metarule, names);
        if (typeof template !== "string") templates.push(template);
        else warn(`left out ${metarule.name ?? printMetarule(metarule)}: ${template}`);
      }
    }
    for (const { name } of catalogue.constraining()) {
      warn(
        `mine takes only metarules from plugins, and does not apply the limits of ${name}`,
      );
    }
    if (templates.length > 0) return templates;
    const mend = 'give one over relations of two arguments, such as "P(x,y) :- Q(y,x)"';
    throw new InputError("none of the metarules fits a graph", mend);
  } finally {
    catalogue.close();
  }
}
