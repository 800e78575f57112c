// A plain reading of Datalog that shares no code with the engine. An atom is [symbol, ...arguments];
// a rule is [head, ...body]; a name in upper case is a variable.
import { Random } from "../../lib/logic/random.ts";

const isVariable = (name) => /^[A-Z_]/.test(name);

export const atomText = ([symbol, ...args]) => `${symbol}(${args.join(",")})`;

/** A rule with its variables named A, B, … in order of appearance. */
export function ruleText(rule) {
  const names = new Map();
  const rename = (name) => {
    if (!isVariable(name)) return name;
    if (!names.has(name)) names.set(name, String.fromCharCode(65 + names.size));
    return names.get(name);
  };
  const [head, ...body] = rule.map((atom) => atomText(atom.map(rename)));
  return body.length === 0 ? `${head}.` : `${head}:-${body.join(",")}.`;
}

/** One of topmil's clauses in this file's notation. */
export function fromClause({ head, body }) {
  const variables = [];
  const name = (term) => {
    if (typeof term !== "object") return String(term);
    if (!variables.includes(term)) variables.push(term);
    return `V${variables.indexOf(term)}`;
  };
  return [head, ...body].map((atom) => [atom.name, ...atom.args.map(name)]);
}

function match(pattern, fact, bindings) {
  if (pattern.length !== fact.length || pattern[0] !== fact[0]) return undefined;
  const extended = { ...bindings };
  const agrees = (name, i) => (isVariable(name) ? extended[name] ??= fact[i] : name) === fact[i];
  return pattern.every(agrees) ? extended : undefined;
}

function solutions(body, facts, bindings) {
  if (body.length === 0) return [bindings];
  return facts.flatMap((fact) => {
    const extended = match(body[0], fact, bindings);
    return extended === undefined ? [] : solutions(body.slice(1), facts, extended);
  });
}

export function derives([head, ...body], facts, example) {
  const bindings = match(head, example, {});
  return bindings !== undefined && solutions(body, facts, bindings).length > 0;
}

/** The least model, by text. A head variable that the body lacks ranges over `constants`. */
export function leastModel(rules, constants) {
  const domain = constants.map((constant) => ["constant", constant]);
  const model = new Map();
  for (let size = -1; size !== model.size;) {
    size = model.size;
    for (const [head, ...body] of rules) {
      const ranges = head.filter(isVariable).map((variable) => ["constant", variable]);
      for (const bindings of solutions([...body, ...ranges], [...domain, ...model.values()], {})) {
        const atom = head.map((name) => bindings[name] ?? name);
        model.set(atomText(atom), atom);
      }
    }
  }
  return model;
}

/** Whether `rules` entail `rule`, by the model of its body over new constants. */
export function entails(rules, rule, constants) {
  const [head, ...body] = rule.map((atom) => atom.map((n) => isVariable(n) ? `sk${n}` : n));
  const all = [...new Set([...constants, ...[head, ...body].flatMap((atom) => atom.slice(1))])];
  return leastModel([...rules, ...body.map((atom) => [atom])], all).has(atomText(head));
}

function tuples(choices) {
  return choices.reduce((all, some) => all.flatMap((t) => some.map((x) => [...t, x])), [[]]);
}

/** Every instance of a metarule, in which upper case is existential and lower case universal. */
export function instances(metarule, { targets, predicates, constants }) {
  const existentials = [...new Set(metarule.flat().filter(isVariable))];
  const valuesOf = (variable) => {
    const literals = metarule.filter(([symbol]) => symbol === variable);
    if (literals.length === 0) return constants;
    return (metarule[0][0] === variable ? targets : [...targets, ...predicates])
      .filter(([, arity]) => literals.every((literal) => literal.length === arity + 1))
      .map(([name]) => name);
  };
  return tuples(existentials.map(valuesOf)).map((values) =>
    metarule.map((literal) =>
      literal.map((n) => isVariable(n) ? values[existentials.indexOf(n)] : n.toUpperCase())
    )
  );
}

const BACKGROUND_RULES = [
  [[["d", "X", "Y"], ["e", "Y", "X"]], [["d", "X", "Y"], ["f", "X", "Y"], ["g", "X"]]],
  [[["d", "X", "Y"], ["e", "X", "Y"]], [["d", "X", "Y"], ["d", "X", "Z"], ["e", "Z", "Y"]]],
  [[["d", "X", "Y"], ["f", "X", "Y"]], [["d", "X", "Y"], ["e", "X", "Z"], ["d", "Z", "Y"]]],
  [[["d", "X", "X"]], [["d", "X", "a"], ["g", "X"]]],
  [[["d", "a", "b"]]],
  [[["d", "b", "c"]], [["d", "c", "a"]]],
];

const USUAL_METARULES = [
  [["P", "x", "y"], ["Q", "x", "y"]],
  [["P", "x", "y"], ["Q", "y", "x"]],
  [["P", "x", "y"], ["Q", "x", "z"], ["R", "z", "y"]],
  [["P", "x", "y"], ["Q", "z", "x"], ["R", "z", "y"]],
  [["P", "x", "y"], ["Q", "x", "z"], ["P", "z", "y"]],
  [["P", "x"], ["Q", "x", "y"], ["R", "y"]],
];

function randomMetarule(random, pick) {
  const args = (arity, pool) => Array.from({ length: arity }, () => pick(pool));
  const head = ["P", ...args(1 + random.below(2), ["x", "y"])];
  const body = ["Q", "R", "S"].slice(0, 1 + random.below(3))
    .map((symbol) => [symbol, ...args(pick([1, 2, 2, 2, 3]), ["x", "x", "y", "y", "z", "z", "w"])]);
  // A constant goes where only ground facts can fill it, as enumeration knows no other values.
  if (random.below(3) === 0) body.push(["T", pick(["x", "y"]), "K", "z"]);
  return [head, ...body.slice(-3)];
}

/** A small random problem, with its YAML. */
export function randomProblem(seed) {
  const random = new Random(seed);
  const pick = (items) => items[random.below(items.length)];
  const constants = ["a", "b", "c", "k", "m"].slice(0, 3 + random.below(3));
  const atoms = ([name, arity]) =>
    random.shuffled(tuples(Array(arity).fill(constants)).map((args) => [name, ...args]));
  const stored = [["e", 2], ["f", 2], ["g", 1], ["h", 3]];
  const targets = [["t", 2], ["u", pick([1, 2])]].slice(0, 1 + random.below(2));
  const facts = stored.flatMap((predicate) => atoms(predicate).slice(0, 1 + random.below(5)));
  const background = [...facts.map((atom) => [atom]), ...pick(BACKGROUND_RULES)];
  const positives = [], negatives = [];
  for (const all of targets.map(atoms)) {
    positives.push(...all.splice(0, 1 + random.below(all.length >> 1)));
    negatives.push(...all.slice(0, random.below(4)));
  }
  const metarules = [
    ...random.shuffled(USUAL_METARULES).slice(0, 1 + random.below(3)),
    ...Array.from({ length: random.below(3) }, () => randomMetarule(random, pick)),
  ];
  const yaml = JSON.stringify({
    background: background.map(ruleText).join("\n"),
    positives: positives.map(atomText),
    negatives: negatives.map(atomText),
    metarules: metarules.map(([head, ...body]) => `${atomText(head)} :- ${body.map(atomText)}`),
  });
  const predicates = [...stored, ["d", 2]];
  return { yaml, constants, predicates, targets, background, positives, negatives, metarules };
}
