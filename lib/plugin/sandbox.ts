import { resolve } from "@std/path";
import { type LoadedPlugin, pluginError } from "./loaded_plugin.ts";
import { readModules } from "./module_graph.ts";
import type { Candidate } from "./plugin.ts";
import {
  FINISHED,
  JUDGED,
  type Reply,
  type Request,
  verdictBuffer,
  verdictsIn,
} from "./protocol.ts";
import { checkComputed, checkDeclaration } from "./shape.ts";

/** How long a plugin may take to load, to compute, or to judge one candidate. */
const PATIENCE_SECONDS = 10;

/** How often a wait for a plugin looks at the clock. */
const POLL_MILLISECONDS = 20;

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

/** Loads a user's plugin in a worker that has no permissions. `poll` may throw to give up. */
export async function loadSandboxed(
  file: string,
  poll?: () => void,
  seconds = PATIENCE_SECONDS,
): Promise<LoadedPlugin> {
  if (!("Deno" in globalThis)) {
    const mend = "use the topmil command, or run this program with Deno";
    throw pluginError({ file }, "needs Deno, which alone can take its permissions away", mend);
  }
  const modules = readModules(file);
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
      admitsEach: admits && ((candidates) => sandbox.judge(candidates)),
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
  #onReply: ((reply: Reply) => void) | undefined;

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

  async ask(request: Request): Promise<unknown> {
    const { promise, resolve, reject } = Promise.withResolvers<Reply>();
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

  /** Blocks for as long as the plugin keeps making progress. */
  judge(candidates: readonly Candidate[]): boolean[] {
    if (candidates.length === 0) return [];
    const buffer = verdictBuffer(candidates.length);
    const { state, fault, admitted } = verdictsIn(buffer);
    this.#worker.postMessage({ kind: "admits", candidates, buffer } satisfies Request);
    for (let judged = 0; Atomics.wait(state, FINISHED, 0, this.#seconds * 1000) === "timed-out";) {
      if (Atomics.load(state, JUDGED) === judged) throw pluginError(this, this.#late());
      judged = Atomics.load(state, JUDGED);
    }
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
