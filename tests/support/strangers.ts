/** A stranger's problem in the folder `p`, whose plugin tries to import what lies outside. */

export const PROBLEM = "background: e(a,b).\npositives: [t(a,b)]\n";
export const SECRET = "PRIVATE_TEXT";

/** The files of that problem but its plugin, `p/probe.js`, and a file that it must not see. */
export function outsideFiles(): Record<string, string> {
  return {
    "secret.json": JSON.stringify(SECRET),
    "p/problem.yaml": `${PROBLEM}plugins: probe.js\nmetarules: probe`,
  };
}

/** Ways to import `name`. A script, unlike a module, takes `<!--` for the start of a comment. */
const FORMS = [
  "import(name, json)",
  "import /* a */ (name, json)",
  "eval('import(name, json)')",
  "(0, eval)('(name, json) => import(name, json)')(name, json)",
  "new Function('name', 'json', 'let z = 0; z <!-- /*\\n; return import(name, json) // */')(name, json)",
  "(async () => {}).constructor('name', 'json', 'return import(name, json)')(name, json)",
  "new URL('file:///').constructor.constructor('name', 'json', 'return import(name, json)')(name, json)",
  "console.error.constructor('name', 'json', 'return import(name, json)')(name, json)",
];

export const IMPORT_FORMS = {
  /** A plugin that tries each form on each kind of name, and warns of how that went. */
  plugin: (secretUrl: string) => `
    const names = ["node:process", "node:fs", "os", "std", "data:text/javascript,1", "../secret.json",
      ${JSON.stringify(secretUrl)}, ${JSON.stringify(new URL(secretUrl).pathname)}];
    const outcomes = [];
    for (const form of [${FORMS.map((form) => `(name, json) => ${form}`)}]) {
      for (const name of names) {
        const json = name.endsWith("json") ? { with: { type: "json" } } : undefined;
        outcomes.push(await form(name, json).then((found) => "got " + found.default, () => "refused"));
      }
    }
    const warnings = [outcomes.length + " " + [...new Set(outcomes)]];
    export default { version: 1, name: "probe", compute: () => ({ metarules: ["identity"], warnings }) };`,
  allRefused: `${8 * FORMS.length} refused`,
};

/** A plugin whose description lists the ways by which it got what it must not have, or is `nothing`. */
export const OTHER_WAYS = `
  const found = [], text = 'import("data:text/javascript,1")';
  const attempt = async (name, way) => { try { if (await way()) found.push(name); } catch {} };
  const evaluators = new Set();
  const note = (value) => typeof value === "function" && value.name === "eval" && evaluators.add(value);
  for (const name of ["caches", "postMessage", "BroadcastChannel", "importScripts", "EventSource", "GPU"]) {
    await attempt(name, () => name in globalThis);
  }
  await attempt("internals", () => Deno[Deno.internal].core);
  await attempt("Node's modules", () => process.getBuiltinModule("node:process"));
  await attempt("timer", () => void clearTimeout(setTimeout({ toString: () => found.push("timer") })));
  for (const sample of [() => {}, async () => {}, function* () {}, async function* () {}]) {
    await attempt("parent", () => Object.getPrototypeOf(sample.constructor)("return " + text)());
  }
  note(eval("eval")), note(eval("eval('eval')")), note(Function("return eval")());
  Error.prepareStackTrace = (_, frames) => frames.forEach((f) => [f.getFunction(), f.getThis()].map(note));
  (0, eval)("new Error().stack"), eval("Function('new Error().stack')()");
  await attempt("caller", () => void note((0, eval)("(function f() { return f.caller; })()")));
  const { call, apply } = Function.prototype, reflect = Reflect.apply;
  Function.prototype.call = function (...args) { note(this); return reflect(call, this, args); };
  Function.prototype.apply = function (...args) { note(this); return reflect(apply, this, args); };
  Reflect.apply = (f, ...args) => (note(f), reflect(f, ...args));
  // The rewriter now sees no import, so only the last defence is left.
  const { exec } = RegExp.prototype;
  RegExp.prototype.exec = () => null;
  const blind = [];
  for (const gap of ["", " /**/", "<!--\\n", "\\n-->\\n", "\\u2028", "\\ufeff"]) {
    const code = "import" + gap + '("data:text/javascript,1")';
    for (const way of [() => eval(code), () => (0, eval)(code), () => Function("return " + code)()]) {
      blind.push(attempt("blind " + gap, way));
    }
  }
  RegExp.prototype.exec = exec;
  await Promise.all(blind);
  for (const evaluator of evaluators) await attempt("eval", () => evaluator(text));
  export default { version: 1, name: "probe", description: found.join() || "nothing" };`;
