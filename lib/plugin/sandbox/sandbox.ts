import { resolve } from "@std/path";
import { type LoadedPlugin, pluginError } from "../loaded_plugin.ts";
import { type ImportCheck, readModules } from "./module_graph.ts";
import type { Candidate } from "../plugin.ts";
import {
  ABANDONED,
  FINISHED,
  JUDGED,
  type PluginReply,
  type PluginRequest,
  verdictBuffer,
  verdictsIn,
} from "./protocol.ts";
import { checkComputed, checkDeclaration } from "./shape.ts";

/** How long a plugin may take to load, to compute, or to judge one candidate. */
const PATIENCE_SECONDS = 10;

/** How often a wait for a plugin looks at the clock. */
const POLL_MILLISECONDS = 10;

/** Files as absolute paths, without those that name an earlier one again. */
export function distinctFiles(files: readonly string[]): string[] {
  const real = files.map((file) => {
    try {
      return Deno.realPathSync(file);
    } catch {
      // Reading it will say what is wrong.
      return resolve(file);
    }
  });
  return files.filter((_, i) => real.indexOf(real[i]) === i).map((file) => resolve(file));
}

/** How to load a plugin. */
export interface SandboxOptions {
  /** Called often while the plugin loads or computes. It may throw to give up. */
  readonly poll?: () => void;
  /** Shown each file that the plugin imports. */
  readonly check?: ImportCheck;
  /** How long the plugin may take over one thing. */
  readonly seconds?: number;
}

/** Loads a user's plugin in a worker of its own, which has no permissions. */
export async function loadSandboxed(
  file: string,
  { poll, check, seconds = PATIENCE_SECONDS }: SandboxOptions = {},
): Promise<LoadedPlugin> {
  if (!("Deno" in globalThis)) {
    const mend = "use the topmil command, or run this program with Deno";
    throw pluginError({ file }, "needs Deno, which alone can take its permissions away", mend);
  }
  const modules = readModules(file, check);
  const sandbox = new Sandbox(file, seconds, poll);
  try {
    const declared = await sandbox.ask({ kind: "load", modules });
    const { compute, admits, ...tables } = checkDeclaration(declared, file);
    sandbox.name = tables.name;
    return {
      ...tables,
      file,
      compute: compute &&
        (async (args, problem) =>
          checkComputed(await sandbox.ask({ kind: "compute", args, problem }), sandbox)),
      admitsEach: admits && ((candidates, givesUp) => sandbox.judge(candidates, givesUp)),
      close: () => sandbox.close(),
    };
  } catch (error) {
    sandbox.close();
    throw error;
  }
}

/** One plugin's worker, which is asked one thing at a time. */
class Sandbox {
  readonly file: string;
  name: string | undefined;
  readonly #seconds: number;
  readonly #poll: (() => void) | undefined;
  readonly #worker: Worker;
  /** The milliseconds spent waiting for verdicts that no `givesUp` has been told of. */
  #untold = 0;
  #onReply: ((reply: PluginReply) => void) | undefined;

  constructor(file: string, seconds: number, poll?: () => void) {
    this.#poll = poll;
    this.file = file;
    this.#seconds = seconds;
    this.#worker = new Worker(new URL("./plugin_worker.ts", import.meta.url), {
      type: "module",
      deno: { permissions: "none" },
    });
    this.#worker.onmessage = ({ data }) => this.#onReply?.(data);
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.#onReply?.({ fault: `crashed: ${event.message}` });
    };
  }

  async ask(request: PluginRequest): Promise<unknown> {
    const { promise, resolve, reject } = Promise.withResolvers<PluginReply>();
    const deadline = performance.now() + this.#seconds * 1000;
    const timer = setInterval(() => {
      Promise.resolve().then(this.#poll).catch(reject);
      if (performance.now() > deadline) resolve({ fault: this.#late() });
    }, POLL_MILLISECONDS);
    this.#onReply = resolve;
    this.#worker.postMessage(request);
    const { json, fault } = await promise.finally(() => clearInterval(timer));
    if (fault !== undefined) throw pluginError(this, fault);
    return json === undefined ? undefined : JSON.parse(json);
  }

  /** Blocks for as long as the plugin makes progress. After `givesUp`, the rest are refused. */
  judge(candidates: readonly Candidate[], givesUp?: (waited: number) => boolean): boolean[] {
    if (candidates.length === 0) return [];
    if (givesUp?.(this.#untold)) return candidates.map(() => false);
    const buffer = verdictBuffer(candidates.length);
    const { state, fault, admitted } = verdictsIn(buffer);
    let [judged, progressed] = [0, performance.now()];
    let looked = progressed;
    this.#worker.postMessage({ kind: "admits", candidates, buffer } satisfies PluginRequest);
    while (Atomics.wait(state, FINISHED, 0, POLL_MILLISECONDS) === "timed-out") {
      const now = performance.now();
      if (Atomics.load(state, JUDGED) > judged) [judged, progressed] = [state[JUDGED], now];
      if (now - progressed > this.#seconds * 1000) throw pluginError(this, this.#late());
      if (givesUp?.(now - looked)) {
        Atomics.store(state, ABANDONED, 1);
        break;
      }
      looked = now;
    }
    this.#untold = performance.now() - looked;
    if (fault[0] === 0) return Array.from(admitted, Boolean);
    throw pluginError(this, new TextDecoder().decode(fault.filter((byte) => byte !== 0)));
  }

  close(): void {
    this.#worker.terminate();
  }

  #late(): string {
    return `gave no answer within ${this.#seconds} seconds`;
  }
}
