/**
 * A JavaScript engine for one plugin: QuickJS, as WebAssembly. Code in it can touch only that
 * instance's memory and one channel, which carries text.
 *
 * Deno's permissions are not enough alone. They do not cover the standard streams, which
 * `import("node:process")` gives to any worker or `node:vm` context, and a compiled program's
 * `import()` does not ask them. Here every form of import ends at a table of modules.
 */
import loadModule from "@jitl/quickjs-singlefile-browser-release-sync/emscripten-module";
import { QuickJSFFI } from "@jitl/quickjs-singlefile-browser-release-sync/ffi";
import { newQuickJSWASMModuleFromVariant, type QuickJSSyncVariant } from "quickjs-emscripten-core";
import { type Guest, type Host, startGuest } from "./guest.ts";
import { Lender, startBorrowing } from "./lent.ts";
import { FUNCTION, type Module } from "./protocol.ts";

/** Calls a method of the guest, then runs all that its promises are ready for. */
export type CallGuest = <K extends keyof Guest>(method: K, ...args: Parameters<Guest[K]>) => void;

/** The package's own variant loads these two with `import()`, which the worker may not do. */
const VARIANT = {
  type: "sync",
  importFFI: () => Promise.resolve(QuickJSFFI),
  importModuleLoader: () => Promise.resolve(loadModule),
} as unknown as QuickJSSyncVariant;

/** The name under which the set-up code runs. */
const SET_UP = "topmil";

/** Starts an engine that can import `modules`, whose first is the plugin, and nothing else. */
export async function startEngine(
  modules: readonly Module[],
  services: Omit<Host, "borrow">,
): Promise<CallGuest> {
  const runtime = (await newQuickJSWASMModuleFromVariant(VARIANT)).newRuntime();
  const context = runtime.newContext();
  const byUrl = new Map(modules.map((module) => [module.url, module]));
  runtime.setModuleLoader(
    (name) =>
      byUrl.get(name)?.code ?? { error: Object.assign(new Error(name), { name: "Misconduct" }) },
    (importer, specifier) => {
      if (importer === SET_UP) return modules[0].url;
      const found = byUrl.get(importer)?.imports.get(specifier) ??
        "write a relative path as a plain string";
      return typeof found === "number"
        ? modules[found].url
        : `cannot import ${specifier}: ${found}`;
    },
  );

  const lender = new Lender();
  const host = new Map(Object.entries({ ...services, borrow: lender.borrow.bind(lender) }));
  const toHost = context.newFunction("host", (method, json) => {
    const args: unknown[] = JSON.parse(context.getString(json));
    const result = Reflect.apply(host.get(context.getString(method))!, undefined, args);
    return result === undefined ? undefined : context.newString(JSON.stringify(result));
  });
  const setUp = `(toHost) => {
    const { host, channel } = (${startGuest})(toHost, (url) => import(url), "${FUNCTION}");
    (${startBorrowing})(host, ${JSON.stringify(lender.loans)});
    return channel;
  }`;
  const start = context.evalCode(setUp, SET_UP, { type: "global", strict: true }).unwrap();
  const toGuest = context.callFunction(start, context.undefined, toHost).unwrap();

  return (method, ...args) => {
    const texts = [method, JSON.stringify(args)].map((text) => context.newString(text));
    context.callFunction(toGuest, context.undefined, texts).unwrap().dispose();
    for (const text of texts) text.dispose();
    runtime.executePendingJobs().unwrap();
  };
}
