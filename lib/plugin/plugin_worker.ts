/** Runs one user's plugin. This worker has no permission of any kind. */
import { confine, Misconduct } from "./confine.ts";
import type { Candidate, Plugin } from "./plugin.ts";
import {
  FINISHED,
  FUNCTION,
  JUDGED,
  type Module,
  type Reply,
  type Request,
  verdictsIn,
} from "./protocol.ts";

type Exports = { default?: unknown };

const AsyncFunction = (async () => {}).constructor as FunctionConstructor;
const reply: (message: Reply) => void = Reflect.get(self, "postMessage").bind(self);
let plugin: Plugin;
/** The first fault that no request was told of. It fails every later request. */
let standingFault: string | undefined;

self.addEventListener("message", (event) => {
  const request = (event as MessageEvent<Request>).data;
  if (request.kind === "admits") judge(request.candidates, request.buffer);
  else if (request.kind === "load") answer(() => load(request.modules));
  else answer(() => plugin.compute!(request.args, request.problem));
});
self.addEventListener("error", (event) => stray(event, event.error));
self.addEventListener("unhandledrejection", (event) => stray(event, event.reason));
confine((deed) => standingFault ??= deed);

function stray(event: Event, error: unknown): void {
  event.preventDefault();
  reply({ fault: standingFault ??= describe(error) });
}

function describe(error: unknown): string {
  if (error instanceof Misconduct) return error.message;
  if (error instanceof Error && error.name === "NotCapable") {
    return `was refused what no plugin may have: ${
      error.message.replace(/, (run again|specify the) .*/s, "")
    }`;
  }
  const line = error instanceof Error &&
    /\/([^/]+\.m?[jt]s)\?plugin, <anonymous>:(\d+)/.exec(error.stack ?? "");
  // The function's own header takes two lines.
  return `threw ${error}${line ? ` (${decodeURIComponent(line[1])}, line ${+line[2] - 2})` : ""}`;
}

/** JSON would turn a map, a set or a promise into `{}`, and so lose what it holds. */
function plainData(value: unknown): unknown {
  const kind = [Map, Set, Promise].find((kind) => value instanceof kind);
  if (kind !== undefined) throw new Misconduct(`gave a ${kind.name} for a plain object or list`);
  return typeof value === "function" ? FUNCTION : value;
}

async function answer(work: () => unknown): Promise<void> {
  try {
    const json = JSON.stringify(await work(), (_, value) => plainData(value));
    reply({ json, fault: standingFault });
  } catch (error) {
    reply({ fault: standingFault ?? describe(error) });
  }
}

/** Runs each module after those it imports. In a cycle, exports fill in later, as they should. */
async function load(modules: readonly Module[]): Promise<unknown> {
  const exported: Exports[] = [];
  const run = async (index: number): Promise<void> => {
    if (index in exported) return;
    exported[index] = Object.defineProperty({}, "__esModule", { value: true });
    const { code, url, imports } = modules[index];
    for (const found of imports.values()) if (typeof found === "number") await run(found);
    const require = (specifier: string): Exports => {
      const found = imports.get(specifier) ?? "write the path as a plain string";
      if (typeof found === "number") return exported[found];
      throw new Misconduct(`cannot import ${specifier}: ${found}`);
    };
    const source = `${code}\n//# sourceURL=${url}?plugin`;
    const body = new AsyncFunction("exports", "require", "importMeta", source);
    await body(exported[index], require, { url, main: false });
  };
  await run(0);
  plugin = exported[0].default as Plugin;
  if (typeof plugin !== "object" || plugin === null) return plugin;
  // Methods may be inherited, from a class.
  return { ...plugin, compute: plugin.compute, admits: plugin.admits };
}

function judge(candidates: readonly Candidate[], buffer: SharedArrayBuffer): void {
  const { state, fault, admitted } = verdictsIn(buffer);
  try {
    candidates.forEach((candidate, i) => {
      const verdict: unknown = plugin.admits!(candidate);
      if (typeof verdict !== "boolean") {
        throw new Misconduct(`gave ${verdict} from admits, which must give true or false at once`);
      }
      admitted[i] = Number(verdict);
      Atomics.store(state, JUDGED, i + 1);
    });
  } catch (error) {
    standingFault ??= describe(error);
  }
  fault.set(new TextEncoder().encode(standingFault).subarray(0, fault.length));
  Atomics.store(state, FINISHED, 1);
  Atomics.notify(state, FINISHED);
}
