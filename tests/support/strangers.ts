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
