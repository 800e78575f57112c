import { InputError } from "../logic/input_error.ts";
import { type Recogniser, recogniser } from "../metarules/known.ts";
import type { Metarule } from "../metarules/metarule.ts";
import { Catalogue } from "../plugin/catalogue.ts";
import { installedPlugins } from "../plugin/discover.ts";
import { parseYaml } from "../problem/yaml/parse_yaml.ts";
import { operandText } from "./operand_text.ts";
import type { Output } from "./output.ts";

/** Runs `action` with the plugins that `--plugin` names, the user's own and the built-in ones. */
export async function withCatalogue<T>(
  files: readonly string[] | undefined,
  action: (catalogue: Catalogue, recognise: Recogniser) => T | Promise<T>,
): Promise<T> {
  const catalogue = await Catalogue.open([...files ?? [], ...installedPlugins()]);
  try {
    const plugins = await catalogue.plugins();
    return await action(catalogue, recogniser(plugins.map(({ metarules }) => metarules)));
  } finally {
    catalogue.close();
  }
}

/**
 * Reads a YAML list of names and inline metarules. The list may stand under the key `metarules`,
 * as it does in a problem and in what `--json` writes.
 */
export async function readMetaruleList(
  operand: string,
  catalogue: Catalogue,
  output: Output,
): Promise<Metarule[]> {
  const { file, text } = await operandText(operand, output);
  const { value, locate } = parseYaml(text, file);
  const path = field(value, "metarules") === undefined ? [] : ["metarules"];
  const entries = field(value, "metarules") ?? value;
  const mend = 'write one on each line, as in: - "P(x,y) :- Q(y,x)"';
  if (!Array.isArray(entries)) throw new InputError("found no list of metarules", mend, { file });
  const found: Metarule[][] = [];
  for (const [index, entry] of entries.entries()) {
    const place = locate([...path, index]);
    const item: unknown = field(entry, "metarule") ?? entry;
    if (typeof item !== "string") {
      throw new InputError(`${JSON.stringify(entry)} is no name or inline metarule`, mend, place);
    }
    found.push(await catalogue.resolve(item, { place }));
  }
  return found.flat();
}

function field(value: unknown, key: string): unknown {
  return typeof value === "object" && value !== null ? Reflect.get(value, key) : undefined;
}
