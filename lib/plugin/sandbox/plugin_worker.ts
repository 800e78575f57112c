/** Runs one user's plugin. This worker has no permission of any kind. */
import type { Candidate, Plugin } from "../plugin.ts";
import { replaceEvaluators } from "./evaluate.ts";
import { Misconduct, replaceGlobals } from "./globals.ts";
import { importFirst, IN_PLUGIN, refusedImport } from "./link.ts";
import {
  ABANDONED,
  FINISHED,
  FUNCTION,
  JUDGED,
  type PluginModule,
  type PluginReply,
  type PluginRequest,
  verdictsIn,
} from "./protocol.ts";

const reply: (message: PluginReply) => void = Reflect.get(self, "postMessage").bind(self);
let plugin: Plugin;
/** The plugin's first fault. It fails every later request too. */
let fault: string | undefined;

self.addEventListener("message", (event) => {
  const request = (event as MessageEvent<PluginRequest>).data;
  if (request.kind === "admits") judge(request.candidates, request.buffer);
  else if (request.kind === "load") answer(() => load(request.modules));
  else answer(() => plugin.compute!(request.args, request.problem));
});
self.addEventListener("error", (event) => {
  event.preventDefault();
  fail(describe(event.error));
});
self.addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  // The plugin may still answer, so this does not end the run.
  console.error(`warning: in a promise that nothing awaits, a plugin ${describe(event.reason)}`);
});
replaceEvaluators((specifier) => Promise.reject(refusedImport(specifier)));
replaceGlobals(fail);

function fail(deed: string): void {
  reply({ fault: fault ??= deed });
}

function describe(error: unknown): string {
  if (error instanceof Misconduct) return error.message;
  const frames = error instanceof Error ? String(error.stack).split("\n") : [];
  const frame = frames.find((frame) => frame.includes(IN_PLUGIN)) ?? "";
  const [, file, line] = /([^/]+)\?.*:(\d+):\d+\)?$/.exec(frame) ?? [];
  return `threw ${error}${
    file === undefined ? "" : ` (${decodeURIComponent(file)}, line ${line})`
  }`;
}

/** JSON would turn a map, a set or a promise into `{}`, and so lose what it holds. */
function plainData(_: string, value: unknown): unknown {
  const kind = [Map, Set, Promise].find((kind) => value instanceof kind);
  if (kind !== undefined) throw new Misconduct(`gave a ${kind.name} for a plain object or list`);
  return typeof value === "function" ? FUNCTION : value;
}

async function answer(work: () => unknown): Promise<void> {
  try {
    reply({ json: JSON.stringify(await work(), plainData), fault });
  } catch (error) {
    fail(describe(error));
  }
}

async function load(modules: readonly PluginModule[]): Promise<unknown> {
  plugin = (await importFirst(modules)).default as Plugin;
  if (typeof plugin !== "object" || plugin === null) return plugin;
  // Methods may be inherited, from a class.
  return { ...plugin, compute: plugin.compute, admits: plugin.admits };
}

function judge(candidates: readonly Candidate[], buffer: SharedArrayBuffer): void {
  const { state, admitted, fault: faultBytes } = verdictsIn(buffer);
  try {
    for (const [i, candidate] of candidates.entries()) {
      if (fault !== undefined || Atomics.load(state, ABANDONED) !== 0) break;
      const verdict: unknown = plugin.admits!(candidate);
      if (typeof verdict !== "boolean") {
        throw new Misconduct(`gave ${verdict} from admits, which must give true or false at once`);
      }
      admitted[i] = Number(verdict);
      Atomics.store(state, JUDGED, i + 1);
    }
  } catch (error) {
    fault ??= describe(error);
  }
  faultBytes.set(new TextEncoder().encode(fault).subarray(0, faultBytes.length));
  Atomics.store(state, FINISHED, 1);
  Atomics.notify(state, FINISHED);
}
