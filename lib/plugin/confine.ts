/** Something a plugin may not do. Its message follows the plugin's name. */
export class Misconduct extends Error {}

const PRINTED = "printed to standard output, which is for results (console.error is free)";
const EVALUATED = "tried to run text as code";

/**
 * Takes from this worker what Deno's permissions do not cover: the standard streams, exiting, the
 * disk cache, and making code from text, which could import Node's modules and reach those again.
 * `report` hears of each attempt, even one that the plugin catches.
 */
export function confine(report: (deed: string) => void): void {
  const refuse = (deed: string) =>
    function (): never {
      report(deed);
      throw new Misconduct(deed);
    };
  const replace = (owner: object, name: string, value: unknown) =>
    Object.defineProperty(owner, name, { value });
  const barred = (deed: string) => new Proxy({}, { get: refuse(deed) });
  const exit = refuse("tried to exit");

  const { error } = console;
  const printing = new Proxy({ error, warn: error }, {
    get: (allowed, name) => Reflect.get(allowed, name) ?? refuse(PRINTED),
  });
  const streams = { stdout: barred(PRINTED), stdin: barred("tried to read standard input") };
  const deno = Object.fromEntries(Object.entries(Deno));
  const globals = {
    console: printing,
    Deno: { ...deno, ...streams, exit, stderr: undefined, exitCode: undefined },
    process: { ...streams, exit },
    close: exit,
    eval: refuse(EVALUATED),
    Worker: refuse("tried to start a worker"),
    caches: barred("tried to write to the disk cache"),
  };
  for (const [name, value] of Object.entries(globals)) replace(globalThis, name, value);
  for (const name of ["postMessage", "BroadcastChannel", "CacheStorage", "importScripts"]) {
    replace(globalThis, name, undefined);
  }
  for (const name of ["setTimeout", "setInterval"] as const) {
    const start = globalThis[name];
    const guarded = (action: unknown, delay?: number, ...rest: unknown[]) =>
      typeof action === "function" ? start(() => action(...rest), delay) : refuse(EVALUATED)();
    replace(globalThis, name, guarded);
  }
  for (const sample of [() => {}, async () => {}, function* () {}, async function* () {}]) {
    const prototype = Object.getPrototypeOf(sample);
    replace(prototype, "constructor", Object.assign(refuse(EVALUATED), { prototype }));
  }
  replace(globalThis, "Function", Function.prototype.constructor);
}
