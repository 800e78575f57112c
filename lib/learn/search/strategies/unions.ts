import type { Clause } from "../../../logic/clause.ts";
import { mostGeneral } from "../../../logic/predicate.ts";
import { argsOf, callable } from "../../../logic/term.ts";
import { plainMode } from "../language/background.ts";
import type { Language } from "../language/language.ts";
import { FAULT, Method } from "../language/method.ts";
import { INVENTED } from "../language/naming.ts";
import { MOST_INVENTED } from "../language/tuning.ts";

/** The unions of predicates that take the same arguments, as `parent` is of `mother` and `father`. */
export function unions({ methods }: Language): Method[] {
  const binary = methods.filter(({ mode: { plain, inputs, outputs, definition, negated } }) =>
    plain !== undefined && negated === undefined && definition === undefined && inputs.length > 0 &&
    outputs.length > 0
  );
  const alike = Map.groupBy(binary, ({ mode: { plain, inputs, outputs } }) => {
    return JSON.stringify([plain!.inputs, [...inputs, ...outputs].map(({ type }) => type)]);
  });
  const definitions = new Map<string, Clause[]>();
  return [...alike.values()].flatMap((group) => {
    const pairs = group.flatMap((a, i) => group.slice(i + 1).map((b) => [a, b]));
    return group.length > MOST_INVENTED ? [] : group.length > 2 ? [group, ...pairs] : pairs;
  }).map((members) => {
    const { inputs, outputs, plain } = members[0].mode,
      names = members.map(({ mode }) => mode.plain!.name);
    const predicate = { name: `${INVENTED} ${names}`, arity: inputs.length + outputs.length };
    const head = mostGeneral(predicate), rest = [...outputs];
    const definition = definitions.get(predicate.name) ??
      names.map((name) => ({ head, body: [callable(name, [...argsOf(head)])] }));
    definitions.set(predicate.name, definition);
    const args = argsOf(head).map((_, place) =>
      inputs[plain!.inputs.indexOf(place)] ?? rest.shift()!
    );
    return new Method(
      { ...plainMode(predicate, args, plain!.inputs), definition },
      (given, answers) =>
        members.every((member) => {
          const count = member.call(given), { data, start, stride, columns } = member;
          for (let i = 0; i < count; i++) {
            answers.add(columns.map((c) => data[start + i * stride + c]));
          }
          return count !== FAULT;
        }),
    );
  });
}
