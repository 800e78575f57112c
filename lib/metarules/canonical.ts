import { variantKey } from "../logic/compare.ts";
import { Compound, type Term, Var } from "../logic/term.ts";
import type { MetaLiteral, Metarule } from "./metarule.ts";

/** A text that describes literals, and their variables in the order that it meets them. */
export interface CanonicalForm {
  /** Equal for two metarules exactly when they are equal up to renaming and literal order. */
  readonly key: string;
  /** In metarules with equal keys, the variables at one position correspond. */
  readonly variables: readonly Var[];
}

/**
 * The most ties that are tried for one metarule. A large, very symmetric one has millions. Past
 * this, equal metarules may get different keys, but different ones still never share a key.
 */
const MAX_TIES = 1000;

/** A literal in prefix order. */
type Tokens = readonly (string | Var)[];

/**
 * A key that is equal exactly for metarules that are equal up to renaming and literal order.
 *
 * @example
 * ```ts
 * import { parseMetarule } from "./parse.ts";
 * const key = (text: string) => metaruleKey(parseMetarule(text));
 * key("P(x,y) :- Q(x), R(x,y)") === key("A(u,v) :- B(u,v), C(u)"); // true
 * ```
 */
export function metaruleKey(metarule: Metarule): string {
  return canonicalForm(metarule).key;
}

/**
 * Once a literal's variables are numbered, the others fall into parts that share no further
 * variable. Each part is described alone and the descriptions are sorted, so only ties within one
 * part cost a search.
 */
export function canonicalForm({ head, body, existentials }: Metarule): CanonicalForm {
  const alone = (tokens: Tokens, numbered: readonly Var[]): CanonicalForm => {
    const variables: Var[] = [];
    let key = "";
    for (const token of tokens) {
      if (typeof token === "string") key += token;
      else if (numbered.includes(token)) key += ` ${numbered.indexOf(token)}`;
      else {
        if (!variables.includes(token)) variables.push(token);
        key += ` ${existentials.includes(token) ? "e" : "u"}${variables.indexOf(token)}`;
      }
    }
    return { key, variables };
  };
  const followed = (first: CanonicalForm, rest: Tokens[], before: readonly Var[]) => {
    const numbered = [...before, ...first.variables];
    const forms = parts(rest, numbered).map((part) => least(part, numbered)).sort(byKey);
    return {
      key: `${first.key}{${forms.map(({ key }) => key).join()}}`,
      variables: first.variables.concat(...forms.map(({ variables }) => variables)),
    };
  };
  let ties = 0;
  const least = (part: Tokens[], numbered: readonly Var[]): CanonicalForm => {
    const firsts = part.map((tokens) => alone(tokens, numbered));
    const { key } = firsts.toSorted(byKey)[0];
    return [...firsts.keys()].filter((i) => firsts[i].key === key)
      .flatMap((i, tie) =>
        tie === 0 || ties++ < MAX_TIES ? followed(firsts[i], part.toSpliced(i, 1), numbered) : []
      )
      .sort(byKey)[0];
  };
  return followed(alone(tokensOf(head), []), body.map(tokensOf), []);
}

function byKey(a: CanonicalForm, b: CanonicalForm): number {
  return a.key < b.key ? -1 : a.key > b.key ? 1 : 0;
}

function tokensOf({ symbol, args }: MetaLiteral): Tokens {
  const tokens: (string | Var)[] = [];
  const visit = (term: Term): void => {
    if (term instanceof Var) tokens.push(term);
    else if (term instanceof Compound) {
      tokens.push(` ${JSON.stringify(term.name)}/${term.args.length}`);
      term.args.forEach(visit);
    } else tokens.push(` ${JSON.stringify(variantKey(term))}`);
  };
  visit(symbol);
  args.forEach(visit);
  return tokens;
}

/** Groups literals that are linked by variables which have no number yet. */
function parts(literals: readonly Tokens[], numbered: readonly Var[]): Tokens[][] {
  const linked = (a: Tokens, b: Tokens) =>
    a.some((token) => token instanceof Var && b.includes(token) && !numbered.includes(token));
  const left = new Set(literals);
  const found: Tokens[][] = [];
  for (const first of left) {
    const part = [first];
    left.delete(first);
    for (const member of part) {
      for (const other of left) if (linked(member, other) && left.delete(other)) part.push(other);
    }
    found.push(part);
  }
  return found;
}
