import type { Template } from "../../graph/mine/options.ts";
import { templateOf } from "../../graph/mine/templates.ts";
import type { Vocabulary } from "../../graph/names.ts";
import { InputError } from "../../logic/input_error.ts";
import { printMetarule } from "../../metarules/print.ts";
import { MetaruleRequests } from "../../problem/metarule_requests.ts";
import { withCatalogue } from "../metarules_input.ts";
import type { Output } from "../output.ts";

/**
 * The metarules that `--metarules` gives by name, inline or in a file, less those that fit no
 * graph.
 */
export function templatesOf(
  items: readonly string[],
  plugins: readonly string[] | undefined,
  names: Vocabulary,
  output: Output,
): Promise<Template[]> {
  return withCatalogue(plugins, async (catalogue) => {
    const templates: Template[] = [];
    const warn = (warning: string) => output.warn(warning);
    const { requests, files } = new MetaruleRequests(warn).addFlag(items);
    output.protect(...files);
    for (const request of requests) {
      for (const metarule of await catalogue.answer(request, { warn })) {
        const template = templateOf(metarule, names);
        if (typeof template !== "string") templates.push(template);
        else output.warn(`left out ${metarule.name ?? printMetarule(metarule)}: ${template}`);
      }
    }
    for (const { name } of catalogue.constraining()) {
      output.warn(
        `mine takes only metarules from plugins, and does not apply the limits of ${name}`,
      );
    }
    if (templates.length > 0) return templates;
    const mend = 'give one over relations of two arguments, such as "P(x,y) :- Q(y,x)"';
    throw new InputError("none of the metarules fits a graph", mend);
  });
}
