/** The code that runs inside a plugin's engine, before the plugin. */
import type { Candidate, Plugin } from "../plugin.ts";

/** All that the engine can ask of the world. Arguments and results cross as JSON. */
export interface Host {
  /** Writes to standard error. */
  print(...values: unknown[]): void;
  /** Reports a deed that ends the run, even if the plugin catches the error. */
  misconduct(deed: string): void;
  /** Asks for {@linkcode Guest.ring} after a delay. */
  alarm(id: number, milliseconds: number): void;
  /** Answers the open request with a value in JSON. */
  resolve(json?: string | null): void;
  /** Answers the open request with what was thrown. */
  reject(thrown: Thrown): void;
  /** Judges the next candidate. The result is whether more verdicts are wanted. */
  verdict(admitted: boolean): boolean;
  /** Uses a standard class or function that the engine lacks. See `lent.ts`. */
  borrow(name: string, object: number | null, args: unknown[]): unknown;
}

/** A thrown value. The text of a `deed` follows the plugin's name as it is. */
export interface Thrown {
  readonly text: string;
  readonly stack?: string;
  readonly isDeed?: boolean;
}

/** What the host can ask of the engine. */
export interface Guest {
  /** Imports the plugin, and answers with its default export. */
  load(url: string): void;
  /** Answers with what `compute` gives. */
  compute(...args: Parameters<Required<Plugin>["compute"]>): void;
  /** Gives a verdict on each candidate. */
  admits(candidates: readonly Candidate[]): void;
  /** Runs a timer, unless it was cleared. */
  ring(id: number): void;
}

/** Calls a method of the other side, with a list of arguments in JSON. */
export type Channel = (method: string, json: string) => string | undefined;

/**
 * Sets up the engine, and gives the channel to its {@linkcode Guest}. The function's text is what
 * runs there, so it may use no name from outside itself. Nothing here is trusted: the refusals
 * only explain to a plugin's author why the engine lacks something.
 */
export function startGuest(
  channel: Channel,
  importModule: (url: string) => Promise<{ default?: unknown }>,
  functionMark: string,
): { channel: Channel; host: Host } {
  const { parse, stringify } = JSON;
  const host = new Proxy({} as Host, {
    get: (_, method: string) => (...args: unknown[]) =>
      parse(channel(method, stringify(args)) ?? "null"),
  });
  const deed = (text: string) => Object.assign(new Error(text), { name: "Misconduct" });
  const refuse = (text: string) => (): never => {
    host.misconduct(text);
    throw deed(text);
  };
  const thrown = (error: unknown): Thrown => {
    if (!(error instanceof Error)) return { text: String(error) };
    const isDeed = error.name === "Misconduct";
    return { text: isDeed ? error.message : String(error), stack: error.stack, isDeed };
  };

  const printed = refuse(
    "printed to standard output, which is for results (console.error is free)",
  );
  const exit = refuse("tried to exit");
  const lacks = (access: string) =>
    function (): never {
      throw deed(`was refused what no plugin may have: ${access}`);
    };
  const accesses = Object.entries({
    "read access": /^(read|open|l?stat|realPath|cwd|watch)/,
    "write access": /^(write|create|mkdir|make|remove|rename|copy|(sym)?link|ch|truncate|utime)/,
    "net access": /^(listen|connect|serve|resolveDns)/,
    "run access": /^(Command|spawn|run|kill)/,
  });
  const barred = (member: () => never) => new Proxy({}, { get: member });
  const runtime: Record<string, unknown> = {
    exit,
    stdout: barred(printed),
    stdin: barred(refuse("tried to read standard input")),
    env: barred(lacks("env access")),
  };
  const shown = (value: unknown): unknown => {
    try {
      return value instanceof Error
        ? String(value)
        : parse(stringify(value, (_, part) =>
          part instanceof Map || part instanceof Set ? [...part] : part));
    } catch {
      return String(value);
    }
  };
  const print = (...values: unknown[]) => host.print(...values.map(shown));

  const timers = new Map<number, () => void>();
  let lastTimer = 0;
  const timer =
    (repeats: boolean) =>
    (action: (...args: unknown[]) => void, delay = 0, ...args: unknown[]): number => {
      const id = ++lastTimer;
      timers.set(id, () => {
        if (repeats) host.alarm(id, delay);
        else timers.delete(id);
        action(...args);
      });
      host.alarm(id, delay);
      return id;
    };
  const clearTimer = (id: number) => void timers.delete(id);

  Object.assign(globalThis, {
    self: globalThis,
    console: new Proxy({ error: print, warn: print }, {
      get: (allowed, name) => Reflect.get(allowed, name) ?? printed,
    }),
    Deno: new Proxy(runtime, {
      get: (_, name: string) =>
        runtime[name] ??
          lacks(accesses.find(([, names]) => names.test(name))?.[0] ?? `Deno.${name}`),
    }),
    process: runtime,
    close: exit,
    fetch: lacks("net access"),
    Worker: lacks("a worker"),
    setTimeout: timer(false),
    setInterval: timer(true),
    clearTimeout: clearTimer,
    clearInterval: clearTimer,
    queueMicrotask: (action: () => void) =>
      void Promise.resolve().then(action).catch((error) => host.reject(thrown(error))),
  });

  /** JSON would turn a map, a set or a promise into `{}`, and so lose what it holds. */
  const plainData = (_: string, value: unknown): unknown => {
    const kind = [Map, Set, Promise].find((kind) => value instanceof kind);
    if (kind !== undefined) throw deed(`gave a ${kind.name} for a plain object or list`);
    return typeof value === "function" ? functionMark : value;
  };
  const answer = async (work: () => unknown): Promise<void> => {
    try {
      host.resolve(stringify(await work(), plainData));
    } catch (error) {
      host.reject(thrown(error));
    }
  };

  let plugin: Plugin;
  const guest: Guest = {
    load: (url) =>
      answer(async () => {
        plugin = (await importModule(url)).default as Plugin;
        if (typeof plugin !== "object" || plugin === null) return plugin;
        // Methods may be inherited, from a class.
        return { ...plugin, compute: plugin.compute, admits: plugin.admits };
      }),
    compute: (args, problem) => answer(() => plugin.compute!(args, problem)),
    admits(candidates): void {
      for (const candidate of candidates) {
        const verdict: unknown = plugin.admits!(candidate);
        if (typeof verdict !== "boolean") {
          throw deed(`gave ${verdict} from admits, which must give true or false at once`);
        }
        if (!host.verdict(verdict)) return;
      }
    },
    ring: (id) => timers.get(id)?.(),
  };
  return {
    host,
    channel(method, json): undefined {
      try {
        Reflect.apply(guest[method as keyof Guest], guest, parse(json));
      } catch (error) {
        host.reject(thrown(error));
      }
    },
  };
}
