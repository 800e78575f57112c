/**
 * The only way in which text becomes code in a plugin's worker.
 *
 * Deno's permissions are not enough alone. `import("node:process")` gives any worker the standard
 * streams, and a compiled program's `import()` reads files without asking. So no text reaches V8
 * with that keyword in it, whether it comes from a file, from `eval` or from `Function`.
 */
import { HOST, type Host, rewriteScript } from "./rewrite.ts";

// A plugin may replace any built-in function, so those that safety rests on are taken first.
const { apply } = Reflect, { exec } = RegExp.prototype, { slice } = String.prototype;
const realEval = globalThis.eval;

/** `import`, before a bracket, a dot or a comment. */
const IMPORT = /import(?=\s*[(./<-])/g;

/**
 * Spells each `import` with an escape. In a string, a comment, a pattern or a name, that means the
 * same. As a keyword it is a syntax error, so V8's own parser refuses what any other has missed.
 */
function disarmed(code: string): string {
  let safe = "", done = IMPORT.lastIndex = 0;
  for (let found; (found = apply(exec, IMPORT, [code])) !== null; done = IMPORT.lastIndex) {
    safe += `${apply(slice, code, [done, found.index])}im\\u0070ort`;
  }
  return safe + apply(slice, code, [done]);
}

/** Runs code in the global scope. */
export function evaluate(code: string): unknown {
  return realEval(disarmed(`${code}`));
}

const enter = realEval(`(function () {
  with (this.variables) with (this.once) {
    return function () { "use strict"; return eval(arguments[0]); };
  }
})`);

/** Only a call of the real `eval` by that name sees local variables. It is in sight for one look. */
function evaluateIn(self: unknown, variables: object, code: string): unknown {
  const once: { eval?: unknown } = {
    __proto__: null,
    get eval() {
      delete once.eval;
      return realEval;
    },
  } as object;
  return apply(apply(enter, { variables, once }, []), self, [disarmed(`${code}`)]);
}

/** The host of code that imports with `load`. `outer` holds the variables of an enclosing `eval`. */
export function hostWith(load: Host["load"], outer: object | null = null): Host {
  return {
    load,
    evalIn: (self, variables) => (code) => {
      if (typeof code !== "string") return code;
      Object.setPrototypeOf(variables, outer);
      Object.defineProperty(variables, HOST, { value: hostWith(load, variables) });
      return evaluateIn(self, variables, rewriteScript(code));
    },
  };
}

/** Replaces `eval`, and the constructor of each kind of function, by ones that come here. */
export function replaceEvaluators(load: Host["load"]): void {
  const run = (code: unknown) => typeof code === "string" ? evaluate(rewriteScript(code)) : code;
  for (const kind of ["function", "function*", "async function", "async function*"]) {
    const prototype = Object.getPrototypeOf(realEval(`(${kind} () {})`));
    const constructor = function (...parts: unknown[]): unknown {
      const body = parts.pop() ?? "";
      return run(`(${kind} anonymous(${parts}\n) {\n${body}\n})`);
    };
    Object.defineProperty(constructor, "name", { value: prototype.constructor.name });
    Object.defineProperty(prototype, "constructor", { value: constructor });
    constructor.prototype = prototype;
  }
  const { constructor } = Function.prototype;
  Object.assign(globalThis, { eval: run, Function: constructor, [HOST]: hostWith(load) });
}
