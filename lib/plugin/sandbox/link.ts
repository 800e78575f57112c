/** Links and runs a plugin's modules, as JavaScript does: with live bindings, cycles and `await`. */
import { evaluate, hostWith } from "./evaluate.ts";
import { Misconduct } from "./globals.ts";
import type { PluginModule } from "./protocol.ts";
import type { ModuleFunction } from "./rewrite.ts";

/** Ends the name of a plugin's file in a stack trace. */
export const IN_PLUGIN = "?plugin";

/** A module and its state. */
interface ModuleInstance extends PluginModule {
  readonly exports: object;
  readonly needs: ModuleInstance[];
  passedOn: readonly object[];
  /** Why one of its import statements cannot be obeyed. */
  refusal?: Error;
  steps?: ReturnType<ModuleFunction>;
  hasRun?: Promise<unknown>;
}

/** The error for an import that is not in a module's table. */
export function refusedImport(
  specifier: unknown,
  reason = "write a relative path as a plain string",
): Error {
  return new Misconduct(`cannot import ${specifier}: ${reason}`);
}

/** Runs the first of `modules`, after those that it needs, and gives its exports. */
export async function importFirst(
  modules: readonly PluginModule[],
): Promise<{ default?: unknown }> {
  const instances = modules.map((module): ModuleInstance => ({
    ...module,
    exports: Object.setPrototypeOf({}, null),
    needs: [],
    passedOn: [],
  }));
  for (const instance of instances) await declare(instance, instances);
  while (instances.some(passOn));
  return run(instances[0]);
}

function declare(instance: ModuleInstance, instances: readonly ModuleInstance[]): Promise<unknown> {
  const find = (specifier: unknown): ModuleInstance | Error => {
    const found = instance.imports.get(`${specifier}`);
    return typeof found === "number" ? instances[found] : refusedImport(specifier, found);
  };
  const start = evaluate(`${instance.code}\n//# sourceURL=${instance.url}${IN_PLUGIN}`);
  instance.steps = (start as ModuleFunction)({
    ...hostWith(async (specifier) => {
      // The importer goes on before the imported module starts.
      const found = await find(specifier);
      if (found instanceof Error) throw found;
      return run(found, instance);
    }),
    meta: { url: instance.url, main: false },
    needs(specifier): object {
      const found = find(specifier);
      if (found instanceof Error) return instance.refusal ??= found;
      instance.needs.push(found);
      return found.exports;
    },
    gives(exports, passedOn): void {
      for (const name of Object.keys(exports).sort()) copy(name, exports, instance.exports);
      instance.passedOn = passedOn;
    },
  });
  return instance.steps.next();
}

/** Obeys a module's `export *`, and says whether that gave it anything new. */
function passOn({ exports, passedOn }: ModuleInstance): boolean {
  const count = Object.keys(exports).length;
  for (const source of passedOn) {
    for (const name of Object.keys(source)) {
      if (name !== "default" && !(name in exports)) copy(name, source, exports);
    }
  }
  return Object.keys(exports).length > count;
}

function copy(name: string, from: object, to: object): void {
  Object.defineProperty(to, name, Object.getOwnPropertyDescriptor(from, name)!);
}

/** Runs a module after those that it needs. It does not wait for an `importer` that waits for it. */
async function run(root: ModuleInstance, importer?: ModuleInstance): Promise<object> {
  const seen = new Set([importer]), order: ModuleInstance[] = [];
  const visit = (instance: ModuleInstance): void => {
    if (seen.has(instance)) return;
    if (instance.refusal !== undefined) throw instance.refusal;
    seen.add(instance);
    instance.needs.forEach(visit);
    order.push(instance);
  };
  visit(root);
  for (const instance of order) await (instance.hasRun ??= instance.steps!.next());
  return root.exports;
}
