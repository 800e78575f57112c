/** Runs one user's plugin in an engine of its own. This worker has no permission of any kind. */
import type { Candidate } from "../plugin.ts";
import { type CallGuest, startEngine } from "./engine.ts";
import type { Thrown } from "./guest.ts";
import {
  ABANDONED,
  FINISHED,
  JUDGED,
  type Reply,
  type Request,
  type Verdicts,
  verdictsIn,
} from "./protocol.ts";

/** How many candidates the engine is given at once. */
const BATCH = 500;

const reply: (message: Reply) => void = Reflect.get(self, "postMessage").bind(self);
let engine: CallGuest;
let verdicts: Verdicts | undefined;
/** The plugin's first fault. It fails every later request too. */
let fault: string | undefined;
let isAnswerDue = false;
let alarms = 0;

self.addEventListener("message", async (event) => {
  const request = (event as MessageEvent<Request>).data;
  if (request.kind === "admits") return judge(request.candidates, request.buffer);
  isAnswerDue = true;
  if (request.kind === "compute") return call("compute", request.args, request.problem);
  try {
    engine = await startEngine(request.modules, {
      print: (...values) => console.error(...values),
      misconduct: (deed) => fail(String(deed)),
      alarm,
      resolve(json): void {
        isAnswerDue = false;
        reply({ json: typeof json === "string" ? json : undefined, fault });
      },
      reject: (thrown) => fail(describe(thrown)),
      verdict,
    });
  } catch (error) {
    return fail(`could not be started: ${error}`);
  }
  call("load", request.modules[0].url);
});

function fail(deed: string): void {
  reply({ fault: fault ??= deed });
}

/** The engine itself throws when the plugin has used up the stack or the memory. */
const call: CallGuest = (method, ...args) => {
  if (fault !== undefined) return fail(fault);
  try {
    engine(method, ...args);
    if (isAnswerDue && alarms === 0) fail("gave no answer: it waits for a promise that never ends");
  } catch (error) {
    fail(`threw ${error}`);
  }
};

function alarm(id: number, milliseconds: number): void {
  alarms++;
  setTimeout(() => {
    alarms--;
    call("ring", id);
  }, Number(milliseconds));
}

function describe({ text, stack = "", isDeed }: Thrown): string {
  if (isDeed) return String(text);
  const [, file, line] = /\/([^/\n]+\.m?[jt]s):(\d+)/.exec(stack) ?? [];
  return `threw ${text}${file === undefined ? "" : ` (${decodeURIComponent(file)}, line ${line})`}`;
}

function isWanted({ state }: Verdicts): boolean {
  return fault === undefined && Atomics.load(state, ABANDONED) === 0;
}

function verdict(isAdmitted: boolean): boolean {
  if (verdicts === undefined) return false;
  const { state, admitted } = verdicts;
  admitted[Atomics.load(state, JUDGED)] = Number(isAdmitted === true);
  Atomics.add(state, JUDGED, 1);
  return isWanted(verdicts);
}

function judge(candidates: readonly Candidate[], buffer: SharedArrayBuffer): void {
  const room = verdicts = verdictsIn(buffer);
  for (let start = 0; start < candidates.length && isWanted(room); start += BATCH) {
    call("admits", candidates.slice(start, start + BATCH));
  }
  verdicts = undefined;
  room.fault.set(new TextEncoder().encode(fault).subarray(0, room.fault.length));
  Atomics.store(room.state, FINISHED, 1);
  Atomics.notify(room.state, FINISHED);
}
