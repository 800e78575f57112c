import { Database } from "../engine/database.ts";
import { didYouMean } from "../logic/nearest.ts";
import { InputError, type Place } from "../logic/input_error.ts";
import { type Predicate, predicateKey, predicateOf } from "../logic/predicate.ts";
import { argsOf, type Callable } from "../logic/term.ts";
import { AllowedValues } from "./allowed_values.ts";
import { biasCheck } from "./bias.ts";
import type { Constraints, ConstraintSpec } from "./constraints.ts";
import { negatedPredicate, parseDeclaration } from "./declarations.ts";
import { forbiddenBy } from "./forbid.ts";
import type { Instance, Metarule } from "./metarule.ts";
import { RequiredGoals } from "./required_goals.ts";
import { Signatures } from "./signatures.ts";

/** What `relax` lifts. */
const NO_BIAS = { relax: false, constants: true, max_vars: undefined, max_clauses: undefined };

/** What constraints need to know of their problem. */
export interface ConstraintContext {
  /** The predicates to learn, in the order of their first examples. */
  readonly targets: readonly Predicate[];
  /** The background predicates that bodies may call. */
  readonly predicates: readonly Predicate[];
  /** What the goals of `require` may call. */
  readonly background?: Database;
  /** The metarules that each key of `allow` or `require` names. Any other key is read as an inline metarule. */
  readonly named?: ReadonlyMap<string, readonly Metarule[]>;
  /** More tests, each asked only about the instances that everything before it admits. */
  readonly filters?: readonly ((instances: readonly Instance[]) => boolean[])[];
  /** Where each key of the constraints stands, for errors. */
  readonly placeOf?: (key: keyof ConstraintSpec) => Place;
  /** Told of declarations that have no effect. */
  readonly warn?: (message: string) => void;
}

/**
 * Checks a problem's `constraints` and turns them into tests.
 *
 * @example
 * ```ts
 * const targets = [{ name: "path", arity: 2 }];
 * compileConstraints({ left_recursion: false }, { targets, predicates: [] });
 * ```
 */
export function compileConstraints(spec: ConstraintSpec, context: ConstraintContext): Constraints {
  const { targets, named = new Map(), placeOf = () => ({}), background = new Database() } = context;
  const known = [...targets, ...context.predicates];
  const order = (spec.order ?? []).map((text) => knownSymbol(text, known, placeOf("order")));
  const mayCall = callOrder(spec, order, targets);
  const signatures = new Signatures(spec, placeOf);
  const symbol = (text: string) => knownSymbol(text, known, placeOf("allow"));
  const allowed = new AllowedValues(spec.allow ?? {}, named, symbol, placeOf("allow"));
  const required = new RequiredGoals(spec.require ?? {}, named, background, placeOf("require"));
  const forbidden = (spec.forbid ?? []).map((text) => forbiddenBy(text, placeOf("forbid")));
  for (const key of signatures.declaredBeyond(known)) {
    context.warn?.(`constraints give types or modes for ${key}, which no clause can use`);
  }
  const declarations = (spec.declarations ?? []).map((text) => {
    const declaration = parseDeclaration(text, placeOf("declarations"));
    const negated = negatedPredicate(declaration);
    const key = predicateKey(negated ?? declaration.predicate);
    const isUsable = (declaration.isHead ? targets : known).some((p) => predicateKey(p) === key) ||
      (negated !== undefined && background.defines(negated.name, negated.arity));
    if (!isUsable) {
      const role = declaration.isHead ? "is no target" : "is not among the predicates of bodies";
      context.warn?.(`the declaration ${text} has no effect, as ${key} ${role}`);
    }
    return declaration;
  });

  const brokenBy = biasCheck(spec, background);

  const admitsOne = (instance: Instance): boolean => {
    const { metarule, clause } = instance;
    const head = predicateOf(clause.head);
    const body = clause.body as readonly Callable[];
    return !brokenBy(clause) && body.every((goal, i) => mayCall(head, i, predicateOf(goal))) &&
      metarule.existentials.every((v, i) => allowed.permits(metarule, v, instance.values[i])) &&
      signatures.fitsClause(
        [clause.head, ...body].map((atom) => [predicateOf(atom), argsOf(atom)]),
      ) &&
      !forbidden.some((matches) => matches(clause)) && required.holdFor(instance);
  };
  return {
    language: spec,
    brokenBy,
    ...spec.relax &&
      { relaxed: compileConstraints({ ...spec, ...NO_BIAS }, { ...context, warn: undefined }) },
    ...declarations.length > 0 && { declarations },
    allows: (metarule, target, literal, predicate) =>
      mayCall(target, literal, predicate) &&
      allowed.permits(metarule, metarule.head.symbol, target.name) &&
      allowed.permits(metarule, metarule.body[literal].symbol, predicate.name) &&
      signatures.fitsLiteral(metarule, target, literal, predicate),
    admits(instances) {
      let verdicts = instances.map(admitsOne);
      for (const filter of context.filters ?? []) {
        const answers = filter(instances.filter((_, i) => verdicts[i])).values();
        verdicts = verdicts.map((verdict) => verdict && answers.next().value === true);
      }
      return verdicts;
    },
    typesOf: (predicate) => signatures.typesOf(predicate),
    modesOf: (predicate) => signatures.modesOf(predicate),
  };
}

/** The name of a known predicate, given as `name` or `name/arity`, with or without quotes. */
function knownSymbol(text: string, known: readonly Predicate[], place?: Place): string {
  const spellings = [text, text.replace(/^'(.*)'(\/\d+)?$/, "$1$2")];
  const found = known.find((p) =>
    spellings.includes(p.name) || spellings.includes(predicateKey(p))
  );
  if (found !== undefined) return found.name;
  const names = known.map(({ name }) => name);
  const mend = didYouMean(text, names, "name a target, or a predicate that bodies may call");
  throw new InputError(`constraints name the unknown predicate ${text}`, mend, place);
}

/**
 * Whether a head may call a predicate at some position. Where recursion is ruled out a target calls
 * only lower targets, so no set of admitted clauses can form a cycle. Those in `order` rank highest;
 * of the others, one whose examples come later is higher.
 */
function callOrder(
  spec: ConstraintSpec,
  order: readonly string[],
  targets: readonly Predicate[],
): (head: Predicate, literal: number, called: Predicate) => boolean {
  const keys = targets.map(predicateKey);
  const rank = (predicate: Predicate): number => {
    const listed = order.indexOf(predicate.name);
    const tier = listed < 0 ? 0 : order.length - listed;
    return tier * (keys.length + 1) + keys.indexOf(predicateKey(predicate));
  };
  return (head, literal, called) => {
    const calledAt = order.indexOf(called.name);
    if (calledAt >= 0 && calledAt < order.indexOf(head.name)) return false;
    if (spec.recursion !== false && (spec.left_recursion !== false || literal > 0)) return true;
    if (predicateKey(head) === predicateKey(called)) return false;
    return !keys.includes(predicateKey(called)) || rank(called) < rank(head);
  };
}
