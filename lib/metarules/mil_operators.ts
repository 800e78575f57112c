import { Operators } from "../logic/operators.ts";

/** SWI-Prolog's operators, and the two that files for Louise and Metagol use without declaring. */
export function milOperators(): Operators {
  const operators = new Operators();
  operators.define(100, "xfx", "metarule");
  operators.define(950, "fx", "@");
  return operators;
}
