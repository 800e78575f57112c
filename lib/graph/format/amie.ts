/** AMIE's rules: `?a  parent  ?b   => ?b  child  ?a`, and then its measures, between tabs. */
import { InputError } from "../../logic/input_error.ts";
import type { NameIndex, Vocabulary } from "../names.ts";
import { canonical, type CountedRule, stepFrom } from "../rule.ts";

const MEND = "write a line as AMIE does: the rule, three shares, the support and the body size";

/** Whether a text is AMIE's output, which may start with its log. */
export function isAmieText(text: string): boolean {
  return /^Rule\tHead Coverage\t|^[^%\t\n]*\s=> [^\t\n]*\?\w[^\t\n]*\t/m.test(
    text.slice(0, 20_000),
  );
}

/** Reads the rules, and passes over the log. Where AMIE left out the body size, the PCA's counts. */
export function readAmieRules(text: string, file: string, names: Vocabulary): CountedRule[] {
  return text.split("\n").flatMap((line, i) => {
    if (!/^\s*\?\w|\s=> /.test(line)) return [];
    const [clause, , , , ...counts] = line.split("\t"),
      [support, size, pcaSize] = counts.map(Number);
    const predictions = size > 0 ? size : pcaSize, variables: string[] = [];
    const [body, head = []] = clause.split(" => ").map((part) => part.trim())
      .map((part) => part.split(part.includes("  ") ? / {2,}/ : " "));
    const term = (name: string) => {
      if (!/^\?\w+$/.test(name)) return numberOf(name, names.entities);
      return -(variables.indexOf(name) + 1 || variables.push(name));
    };
    const words = head.length === 3 && body.length % 3 === 0 ? [...head, ...body] : [];
    const atoms = words.map((_, at) =>
      at % 3 === 0
        ? numberOf(words[at + 1], names.relations)
        : term(words[at % 3 === 1 ? at - 1 : at])
    );
    const free = atoms.slice(1, 3).filter((cell) => cell < 0);
    const isSafe = free.length > 0 && free.every((cell) => stepFrom(atoms, cell) !== undefined);
    if (isSafe && support >= 0 && support <= predictions) {
      return [{ atoms: canonical(atoms), predictions, support }];
    }
    throw new InputError(`${JSON.stringify(line.slice(0, 60))} is not a rule with counts`, MEND, {
      file,
      line: i + 1,
    });
  });
}

/** AMIE may keep the brackets and the prefix that the graph's reader drops, or drop the brackets. */
function numberOf(name: string, names: NameIndex): number {
  const bare = name.replace(/^<(.*)>$/s, "$1"), local = bare.replace(/^.*[/#:]/s, "");
  return names.add([name, bare, `<${name}>`, local].find((each) => names.has(each)) ?? name);
}
