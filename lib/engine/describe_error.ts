import { Compound, deref, hasFunctor, type Term } from "../logic/term.ts";
import { writeTerm } from "../logic/writer.ts";
import { CYCLIC, sizeOf } from "./machine/size.ts";

const MOST_NODES = 60;

const PERMISSIONS = new Map<Term, (subject: string) => string>([
  [
    "modify",
    (subject) =>
      `the background cannot change while it runs, so assert and retract cannot be used on ${subject}`,
  ],
  ["delay", (subject) => `${subject} is undecided; call it once its arguments are bound`],
  ["negate", (subject) => `${subject} depends on itself through negation, findall or catch`],
]);

function show(term: Term): string {
  const size = sizeOf(term, MOST_NODES, true);
  if (size === CYCLIC) return "a cyclic term";
  return size <= MOST_NODES ? writeTerm(term) : "a large term";
}

function words(term: Term): string {
  return typeof term === "string" ? term.replaceAll("_", " ") : show(term);
}

function describeFormal(formal: Term): string {
  if (formal === "instantiation_error") return "arguments are not sufficiently instantiated";
  if (!(formal instanceof Compound)) return show(formal);
  const [first, second, third] = formal.args.map(deref);
  switch (`${formal.name}/${formal.args.length}`) {
    case "type_error/2":
    case "domain_error/2":
      return `${words(formal.name)}: expected ${words(first)}, found ${show(second)}`;
    case "existence_error/2":
      return `unknown ${first === "procedure" ? "predicate" : words(first)} ${show(second)}`;
    case "permission_error/3":
      return PERMISSIONS.get(first)?.(show(third)) ??
        `no permission to ${words(first)} ${words(second)} ${show(third)}`;
    default:
      return formal.args.length === 1 ? `${words(formal.name)}: ${words(first)}` : show(formal);
  }
}

/** Says in one line, without a full stop, what a thrown term means. */
export function describeError(error: Term): string {
  error = deref(error);
  if (!hasFunctor(error, "error", 2)) return `uncaught exception ${show(error)}`;
  return describeFormal(deref(error.args[0]));
}
