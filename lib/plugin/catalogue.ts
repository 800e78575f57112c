import { InputError, type Place } from "../logic/input_error.ts";
import type { Metarule } from "../metarules/metarule.ts";
import { parseMetarule } from "../metarules/parse.ts";
import type { Shape, WrittenShape } from "../metarules/shape.ts";
import type { MetaruleRequest } from "../problem/problem_file.ts";
import { type LoadedPlugin, pluginError } from "./loaded_plugin.ts";
import type { Plugin, PluginProblem } from "./plugin.ts";

/** The built-in plugins, the most used first. */
const BUILT_IN: readonly (() => Promise<{ default: Omit<Plugin, "admits"> }>)[] = [
  () => import("../../plugins/h22.ts"),
  () => import("../../plugins/triadic_chain.ts"),
  () => import("../../plugins/extraction.ts"),
  () => import("../../plugins/common_shapes.ts"),
];

/** The name that asks for metarules to be found from the examples. */
export const AUTO = "auto";

/** What asks for metarules. */
export interface Asker {
  /** Where the request stands, for errors. */
  readonly place?: Place;
  /** Describes the problem to a plugin, given the plugin's arguments. Absent when there is none. */
  readonly problem?: (args: Readonly<Record<string, unknown>>) => Promise<PluginProblem>;
  /** Given the shapes that come with the metarules. */
  readonly takeShape?: (shape: Shape) => void;
  /** Told of plugins' warnings. */
  readonly warn?: (message: string) => void;
}

/** Whether a text is a name, and so no inline metarule. */
export function isName(text: string): boolean {
  return /^[\w.-]+$/.test(text);
}

/** The plugins of one run and the names they give. Built-in ones are imported when needed. */
export class Catalogue {
  readonly #plugins: LoadedPlugin[] = [];
  readonly #owners = new Map<string, LoadedPlugin>();
  readonly #used = new Set<LoadedPlugin>();
  #builtIns = 0;

  /**
   * Loads users' plugins, each in a worker that lasts until {@linkcode Catalogue.close}. `check` is
   * shown each file that a plugin imports, and may throw to refuse it.
   */
  static async open(
    files: readonly string[] = [],
    poll?: () => void,
    check?: (plugin: string, imported: string, importer: string) => void,
  ): Promise<Catalogue> {
    const catalogue = new Catalogue();
    if (files.length === 0) return catalogue;
    const { distinctFiles, loadSandboxed } = await import("./sandbox/sandbox.ts");
    try {
      await catalogue.plugins();
      for (const file of distinctFiles(files)) {
        catalogue.#add(await loadSandboxed(file, { poll, check: check?.bind(undefined, file) }));
      }
      for (const plugin of catalogue.#plugins) await catalogue.#check(plugin);
      catalogue.#used.clear();
    } catch (error) {
      catalogue.close();
      throw error;
    }
    return catalogue;
  }

  /** Every plugin, the built-in ones first. */
  async plugins(): Promise<readonly LoadedPlugin[]> {
    while (await this.#addBuiltIn());
    return this.#plugins;
  }

  /** Whether a name already stands for something. */
  async isTaken(name: string): Promise<boolean> {
    return name === AUTO || await this.#owner(name) !== undefined;
  }

  /** The plugins that constrain metasubstitutions. */
  constraining(): LoadedPlugin[] {
    return this.#plugins.filter((plugin) => plugin.admitsEach !== undefined);
  }

  /** The users' plugins that offer metarules, none of which has been asked for. */
  unused(): LoadedPlugin[] {
    return this.#plugins.filter((plugin) =>
      plugin.file !== undefined && !this.#used.has(plugin) &&
      (plugin.compute !== undefined || plugin.shapes !== undefined ||
        Object.keys({ ...plugin.metarules, ...plugin.sets }).length > 0)
    );
  }

  /** The metarules that a text stands for: an inline one, or a metarule, set or plugin by name. */
  resolve(text: string, asker: Asker = {}): Promise<Metarule[]> {
    return this.#resolve(text.trim(), asker, []);
  }

  /** The metarules that one entry of a list stands for. */
  async answer(request: MetaruleRequest, asker: Asker = {}): Promise<Metarule[]> {
    const here = { ...asker, place: request.place };
    if (request.kind === "shape") return await this.#give([request.shape], here);
    return request.kind === "text"
      ? this.resolve(request.text, here)
      : this.call(request.plugin, request.args, here);
  }

  /** All that a plugin gives for some arguments. */
  async call(
    name: string,
    args: Readonly<Record<string, unknown>>,
    asker: Asker = {},
  ): Promise<Metarule[]> {
    const plugin = await this.#owner(name);
    if (plugin?.name !== name) {
      const names = (await this.plugins()).map(({ name }) => name);
      throw await unknown("plugin", name, names, "give its file under plugins", asker.place);
    }
    this.#used.add(plugin);
    if (Object.keys(args).length === 0) return this.resolve(name, asker);
    if (plugin.compute !== undefined) return this.#whole(plugin, args, asker, [name]);
    const fault = `plugin ${name} takes no arguments, but got ${Object.keys(args).join(", ")}`;
    throw new InputError(fault, "remove them", asker.place);
  }

  /** What the `compute` of a loaded plugin gives, without the plugin's fixed metarules. */
  computed(
    name: string,
    args: Readonly<Record<string, unknown>>,
    asker: Asker,
  ): Promise<Metarule[]> {
    return this.#whole({ ...this.#owners.get(name)!, metarules: {} }, args, asker, [name]);
  }

  /** Stops the plugins' workers. */
  close(): void {
    for (const plugin of this.#plugins) plugin.close?.();
  }

  /** `path` holds the sets that are being expanded. */
  async #resolve(text: string, asker: Asker, path: readonly string[]): Promise<Metarule[]> {
    if (!isName(text)) return [parseMetarule(text, { place: asker.place })];
    if (text === AUTO) {
      throw new InputError(
        "auto has no meaning here",
        "list it in a problem's metarules",
        asker.place,
      );
    }
    const plugin = await this.#owner(text);
    // A fact with no arguments lifts to the metarule `P`, which looks like a name.
    if (plugin === undefined && text === "P") return [parseMetarule(text)];
    if (plugin === undefined) {
      const mend = 'see topmil metarules list, or write one inline: "P(x,y) :- Q(y,x)"';
      throw await unknown("metarule", text, [...this.#owners.keys(), AUTO], mend, asker.place);
    }
    this.#used.add(plugin);
    const name = own(plugin.aliases, text) ?? text;
    const inline = own(plugin.metarules, name);
    if (inline !== undefined) return [parseMetarule(inline, { name })];
    if (path.includes(text)) throw new InputError(`${text} contains itself`, "take it out");
    const set = own(plugin.sets, text);
    if (set === undefined) return this.#whole(plugin, {}, asker, [...path, text]);
    return this.#members(plugin, set, asker, [...path, text]);
  }

  async #whole(
    plugin: LoadedPlugin,
    args: Readonly<Record<string, unknown>>,
    asker: Asker,
    path: readonly string[],
  ): Promise<Metarule[]> {
    const names = Object.keys(plugin.metarules ?? {});
    await this.#giveFrom(plugin, plugin.shapes, asker);
    if (plugin.compute === undefined) return this.#members(plugin, names, asker, path);
    if (asker.problem === undefined) {
      const fault = `plugin ${plugin.name} computes metarules from a problem`;
      throw new InputError(fault, "name it in a problem's metarules instead", asker.place);
    }
    const computed = await this.#compute(plugin, args, await asker.problem(args), asker);
    return this.#members(plugin, [...names, ...computed], asker, path);
  }

  async #compute(
    plugin: LoadedPlugin,
    args: Readonly<Record<string, unknown>>,
    problem: PluginProblem,
    asker: Asker,
  ): Promise<readonly string[]> {
    const { place, warn } = asker;
    try {
      const computed = await plugin.compute!(args, problem);
      if (!("metarules" in computed)) return computed;
      for (const warning of computed.warnings ?? []) warn?.(`plugin ${plugin.name}: ${warning}`);
      await this.#giveFrom(plugin, computed.shapes, asker);
      return computed.metarules;
    } catch (error) {
      if (!(error instanceof InputError) || error.place.file !== undefined) throw error;
      throw new InputError(`plugin ${plugin.name}: ${error.fault}`, error.mend, place);
    }
  }

  /** Hands some shapes to the asker, if it wants any. They are no metarules. */
  async #give(shapes: readonly WrittenShape[], { takeShape, place }: Asker): Promise<[]> {
    if (takeShape === undefined || shapes.length === 0) return [];
    const { parseShape } = await import("../metarules/shape.ts");
    for (const shape of shapes) takeShape(parseShape(shape, place));
    return [];
  }

  async #giveFrom(
    plugin: LoadedPlugin,
    shapes: Plugin["shapes"] = [],
    asker: Asker,
  ): Promise<void> {
    const source = `plugin ${plugin.name}`;
    const written = shapes.map((shape) => ({
      source,
      ...typeof shape === "string" ? { shape } : shape,
    }));
    await this.#give(written, { ...asker, place: {} }).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      throw pluginError(plugin, `gives a faulty shape: ${error.fault}`, error.mend);
    });
  }

  /** Resolves what a plugin lists, and blames the plugin for a fault that has no file. */
  async #members(
    plugin: LoadedPlugin,
    texts: readonly string[],
    asker: Asker,
    path: readonly string[],
  ): Promise<Metarule[]> {
    const found: Metarule[][] = [];
    try {
      for (const text of texts) {
        found.push(await this.#resolve(text, { ...asker, place: {} }, path));
      }
    } catch (error) {
      if (!(error instanceof InputError) || error.place.file !== undefined) throw error;
      throw pluginError(plugin, `gives a faulty metarule: ${error.fault}`, error.mend);
    }
    return found.flat();
  }

  /** Finds the faults in all that a plugin lists, used or not. */
  async #check(plugin: LoadedPlugin): Promise<void> {
    const names = Object.keys({ ...plugin.metarules, ...plugin.sets });
    await this.#members(plugin, names, {}, []);
    if (plugin.file !== undefined) await this.#giveFrom(plugin, plugin.shapes, { takeShape() {} });
    for (const [alias, name] of Object.entries(plugin.aliases ?? {})) {
      if (own(plugin.metarules, name) !== undefined) continue;
      throw pluginError(plugin, `makes ${alias} an alias of ${name}, which it does not define`);
    }
  }

  async #owner(name: string): Promise<LoadedPlugin | undefined> {
    while (!this.#owners.has(name) && await this.#addBuiltIn());
    return this.#owners.get(name);
  }

  async #addBuiltIn(): Promise<boolean> {
    const index = this.#builtIns;
    if (index === BUILT_IN.length) return false;
    const { default: plugin } = await BUILT_IN[index]();
    // Another caller may have added it during the import.
    if (index !== this.#builtIns) return true;
    this.#builtIns++;
    this.#add(plugin);
    return true;
  }

  #add(plugin: LoadedPlugin): void {
    this.#plugins.push(plugin);
    const tables = [plugin.metarules, plugin.aliases, plugin.sets];
    const names = tables.flatMap((table) => Object.keys(table ?? {}));
    for (const name of names.includes(plugin.name) ? names : [plugin.name, ...names]) {
      const owner = this.#owners.get(name);
      if (owner !== undefined || name === AUTO) {
        const user = owner === undefined ? "topmil" : `plugin ${owner.name}`;
        const where = owner?.file ?? "built in";
        throw pluginError(plugin, `reuses the name ${name} of ${user} (${where})`, "rename it");
      }
      this.#owners.set(name, plugin);
    }
  }
}

function own<T>(table: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return table !== undefined && Object.hasOwn(table, key) ? table[key] : undefined;
}

async function unknown(
  kind: string,
  name: string,
  known: readonly string[],
  mend: string,
  place?: Place,
): Promise<InputError> {
  const { didYouMean } = await import("../logic/nearest.ts");
  return new InputError(`unknown ${kind} ${name}`, didYouMean(name, known, mend), place);
}
