/** The global variables that a plugin sees. */

/** Something that a plugin may not do. Its message follows the plugin's name. */
export class Misconduct extends Error {}

/** The globals that only compute. All others go, and with them any that a later Deno adds. */
const KEPT = new RegExp(
  `^(?:${
    `globalThis global self undefined NaN Infinity Object Function Boolean Number BigInt String Symbol
  RegExp Date Temporal Intl JSON Math Reflect Proxy Promise Iterator (?:Weak)?(?:Map|Set) WeakRef
  FinalizationRegistry (?:Async)?DisposableStack \\w*Error DOMException \\w*Array Atomics DataView
  (?:Shared)?ArrayBuffer Buffer WebAssembly eval parseInt parseFloat isFinite isNaN (?:un)?escape
  (?:en|de)codeURI(?:Component)? atob btoa structuredClone queueMicrotask reportError
  URL(?:SearchParams|Pattern)? Text(?:En|De)coder \\w+Stream (?:Readable|Writable|Transform)\\w+
  \\w+QueuingStrategy Blob File FileReader FormData Headers Request Response ImageData \\w*Event
  EventTarget Abort(?:Controller|Signal) Message(?:Channel|Port) crypto Crypto CryptoKey SubtleCrypto
  performance Performance\\w* \\$topmil`.split(/\s+/).join("|")
  })$`,
);

/** The permission that each of Deno's functions would need, to explain why it is missing. */
const ACCESSES = Object.entries({
  "read access": /^(read|open|l?stat|realPath|cwd|watch)/,
  "write access": /^(write|create|mkdir|make|remove|rename|copy|(sym)?link|ch|truncate|utime)/,
  "net access": /^(listen|connect|serve|resolveDns)/,
  "run access": /^(Command|spawn|run|kill)/,
});

/**
 * Takes from this worker all that reaches outside it, for permissions do not cover the standard
 * streams, exiting or the disk cache. `report` hears of a deed that ends the run even if it is caught.
 */
export function replaceGlobals(report: (deed: string) => void): void {
  const refuse = (deed: string) => (): never => {
    report(deed);
    throw new Misconduct(deed);
  };
  const exit = refuse("tried to exit");
  const { build, version, inspect, errors, customInspect } = Deno as typeof Deno & {
    customInspect: symbol;
  };
  const runtime: Record<string, unknown> = {
    ...{ exit, build, version, inspect, errors, customInspect },
    stdout: barred(refuse("wrote to standard output, which is for results (use console.log)")),
    stdin: barred(refuse("tried to read standard input")),
    env: barred(lacks("env access")),
  };
  const { hardwareConcurrency, language, languages, userAgent } = navigator;
  const replacements = {
    ...timers(),
    console: consoleOn(console.error),
    navigator: { hardwareConcurrency, language, languages, userAgent },
    Deno: new Proxy(runtime, {
      get: (_, name: string) =>
        runtime[name] ??
          lacks(ACCESSES.find(([, names]) => names.test(name))?.[0] ?? `Deno.${name}`),
    }),
    process: runtime,
    close: exit,
    fetch: lacks("net access"),
    WebSocket: lacks("net access"),
    Worker: lacks("a worker"),
  };
  for (const name of Object.getOwnPropertyNames(globalThis)) {
    if (KEPT.test(name) && !/^(?:GPU|WebSocket|WebTransport)/.test(name)) continue;
    if (!Reflect.deleteProperty(globalThis, name)) throw new Error(`cannot remove ${name}`);
  }
  for (const [name, value] of Object.entries(replacements)) {
    Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
  }
}

function lacks(access: string): () => never {
  return function (): never {
    throw new Misconduct(`was refused what no plugin may have: ${access}`);
  };
}

function barred(refuse: () => never): object {
  return new Proxy({}, { get: refuse });
}

/** A console whose every method prints with `print`. */
function consoleOn(print: (...values: unknown[]) => void): object {
  const log = (...values: unknown[]) => print(...values);
  const assert = (holds: unknown, ...values: unknown[]) => {
    if (!holds) print("Assertion failed:", ...values);
  };
  return { ...Object.fromEntries(Object.keys(console).map((name) => [name, log])), assert };
}

/** Deno's own timers would run a string as code. */
function timers(): object {
  const { setTimeout, setInterval, clearTimeout: clear } = globalThis;
  type Action = (...args: unknown[]) => void;
  const timer = (start: typeof setTimeout) => (action: Action, delay = 0, ...args: unknown[]) =>
    Number(start(() => action(...args), delay));
  const cancel = (id: number) => clear(id);
  return {
    setTimeout: timer(setTimeout),
    setInterval: timer(setInterval),
    setImmediate: (action: Action, ...args: unknown[]) => timer(setTimeout)(action, 0, ...args),
    clearTimeout: cancel,
    clearInterval: cancel,
    clearImmediate: cancel,
  };
}
