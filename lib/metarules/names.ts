import type { Var } from "../logic/term.ts";
import type { Metarule } from "./metarule.ts";
import { literalsOf, metaruleVariables, plainLiterals } from "./terms.ts";

/** The names that the literature uses: `P, Q, R` for symbols, `X, Y` for constants, `x, y, z`. */
export function standardNames(metarule: Metarule): Map<Var, string> {
  const symbols = new Set(plainLiterals(literalsOf(metarule)).map(({ symbol }) => symbol));
  const [symbol, constant, universal] = ["PQRST", "XYZWUV", "xyzwuv"].map(namer);
  return new Map(
    metaruleVariables(metarule).map((variable) => {
      if (symbols.has(variable)) return [variable, symbol()];
      return [variable, metarule.existentials.includes(variable) ? constant() : universal()];
    }),
  );
}

/** The names that variables were written with if they all fit their kind, else standard ones. */
export function variableNames(metarule: Metarule): Map<Var, string> {
  const names = new Map<Var, string>();
  for (const variable of metaruleVariables(metarule)) {
    const fitting = metarule.existentials.includes(variable) ? /^[A-Z]\w*$/ : /^[a-z]\d*$/;
    if (!fitting.test(variable.name ?? "")) return standardNames(metarule);
    names.set(variable, variable.name!);
  }
  return new Set(names.values()).size === names.size ? names : standardNames(metarule);
}

/** Gives each letter in turn, then each with 1, with 2 and so on. */
function namer(letters: string): () => string {
  let count = 0;
  return () => {
    const round = Math.floor(count / letters.length);
    return letters[count++ % letters.length] + (round || "");
  };
}
