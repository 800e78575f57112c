/**
 * Standard classes and functions that a plugin's engine lacks, and that only compute. The real
 * objects stay outside the engine, which knows each by a number and gets copies of plain data.
 */
import type { Host } from "./guest.ts";

// deno-lint-ignore no-explicit-any
type Class = new (...args: any[]) => object;

const CLASSES: Readonly<Record<string, Class>> = {
  URL,
  URLSearchParams,
  TextEncoder,
  TextDecoder,
  "Intl.Collator": Intl.Collator,
  "Intl.DateTimeFormat": Intl.DateTimeFormat,
  "Intl.ListFormat": Intl.ListFormat,
  "Intl.NumberFormat": Intl.NumberFormat,
  "Intl.PluralRules": Intl.PluralRules,
};

const FUNCTIONS: Readonly<Record<string, (...args: never[]) => unknown>> = {
  atob,
  btoa,
  "performance.now": () => performance.now(),
  "crypto.randomUUID": () => crypto.randomUUID(),
};

/** What is lent, by name. A class comes with its methods and its properties. */
export interface Loans {
  readonly functions: readonly string[];
  readonly classes: readonly (readonly [name: string, methods: string[], properties: string[]])[];
}

/** The host's side: it holds the objects, and lets only their own class's members be used. */
export class Lender {
  readonly #objects: object[] = [];

  /** What the engine may borrow. */
  readonly loans: Loans = {
    functions: Object.keys(FUNCTIONS),
    classes: Object.entries(CLASSES).map(([name, { prototype }]) => {
      const members = Object.getOwnPropertyNames(prototype).filter((key) => key !== "constructor");
      // `Intl` gives `compare` and `format` through getters.
      const isMethod = (key: string) =>
        name.startsWith("Intl.") || "value" in Object.getOwnPropertyDescriptor(prototype, key)!;
      return [name, members.filter(isMethod), members.filter((key) => !isMethod(key))];
    }),
  };

  /** Calls a function, makes an object, or uses a member of one. An argument sets a property. */
  borrow(name: string, number: number | null, given: unknown[]): unknown {
    const args = given.map((arg) => this.#received(arg));
    if (number === null) {
      if (Object.hasOwn(CLASSES, name)) return this.#objects.push(new CLASSES[name](...args)) - 1;
      if (Object.hasOwn(FUNCTIONS, name)) return Reflect.apply(FUNCTIONS[name], undefined, args);
    }
    const object = this.#objects[Number(number)];
    const [, methods = [], properties = []] = this.#loanOf(object) ?? [];
    if (methods.includes(name)) return this.#sent(Reflect.get(object, name).apply(object, args));
    if (!properties.includes(name)) throw new TypeError(`${name} is not available to plugins`);
    if (args.length > 0) Reflect.set(object, name, args[0]);
    return this.#sent(Reflect.get(object, name));
  }

  #loanOf(value: unknown): Loans["classes"][number] | undefined {
    return this.loans.classes.find(([name]) => value instanceof CLASSES[name]);
  }

  #received(value: unknown): unknown {
    const { $bytes, $object } = Object(value);
    if (Array.isArray($bytes)) return Uint8Array.from($bytes);
    return typeof $object === "number" ? this.#objects[$object] : value ?? undefined;
  }

  #sent(value: unknown): unknown {
    if (value instanceof Uint8Array) return { $bytes: [...value] };
    const [$class] = this.#loanOf(value) ?? [];
    if ($class !== undefined) return { $class, $object: this.#objects.push(value as object) - 1 };
    return typeof Object(value).next === "function" ? [...value as Iterable<unknown>] : value;
  }
}

/** The engine's side. Its text is what runs there, so it may use no name from outside itself. */
export function startBorrowing(host: Host, { functions, classes }: Loans): void {
  type Borrowed = { $object: number };
  const prototypes = new Map<string, object>();
  const sent = (value: unknown): unknown => {
    if (value instanceof ArrayBuffer) value = new Uint8Array(value);
    if (value instanceof Uint8Array) return { $bytes: [...value] };
    const { $object } = Object(value);
    return $object === undefined ? value instanceof Date ? Number(value) : value : { $object };
  };
  const borrow = (name: string, object: number | null, args: unknown[]) => {
    const result = host.borrow(name, object, args.map(sent));
    const { $bytes, $class, $object } = Object(result);
    if ($bytes !== undefined) return Uint8Array.from($bytes);
    return $class ? Object.assign(Object.create(prototypes.get($class)!), { $object }) : result;
  };
  const define = (name: string, value: unknown) => {
    const [first, second] = name.split(".");
    const member = second === undefined
      ? value
      : { ...Reflect.get(globalThis, first), [second]: value };
    Reflect.set(globalThis, first, member);
  };

  for (const name of functions) define(name, (...args: unknown[]) => borrow(name, null, args));
  for (const [name, methods, properties] of classes) {
    const make = function (...args: unknown[]): Borrowed {
      return Object.assign(Object.create(make.prototype), { $object: borrow(name, null, args) });
    };
    for (const key of [...methods, ...properties]) {
      Object.defineProperty(make.prototype, key, {
        get(this: Borrowed) {
          const use = (...args: unknown[]) => borrow(key, this.$object, args);
          return methods.includes(key) ? use : use();
        },
        set(this: Borrowed, value: unknown) {
          borrow(key, this.$object, [value]);
        },
      });
    }
    if (methods.includes("entries")) {
      make.prototype[Symbol.iterator] = function () {
        return this.entries().values();
      };
    }
    prototypes.set(name, make.prototype);
    define(name, make);
  }

  const usualOrder = new Intl.Collator();
  Object.defineProperty(String.prototype, "localeCompare", {
    value(this: string, other: string, ...how: []) {
      return (how.length > 0 ? new Intl.Collator(...how) : usualOrder).compare(this, other);
    },
  });
  Object.defineProperty(Number.prototype, "toLocaleString", {
    value(this: number, ...how: []) {
      return new Intl.NumberFormat(...how).format(this);
    },
  });
  const clone = (value: unknown, seen: Map<unknown, unknown>): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if (value instanceof Date) return new Date(value);
    if (value instanceof RegExp) return new RegExp(value);
    if (ArrayBuffer.isView(value)) return (value as Uint8Array).slice();
    if (seen.has(value)) return seen.get(value);
    const part = (item: unknown) => clone(item, seen);
    const kind = [Map, Set, Array].find((kind) => value instanceof kind) ?? Object;
    const copy = Reflect.construct(kind as CallableFunction, []);
    seen.set(value, copy);
    if (value instanceof Map) value.forEach((item, key) => copy.set(part(key), part(item)));
    else if (value instanceof Set) value.forEach((item) => copy.add(part(item)));
    else for (const [key, item] of Object.entries(value)) copy[key] = part(item);
    return copy;
  };
  define("structuredClone", (value: unknown) => clone(value, new Map()));
}
