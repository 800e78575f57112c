/** Calls on variables and on the outputs of other calls. */
import type { Method } from "../language/method.ts";

/** In place of a value: there is none, or computing it goes wrong. */
export const NONE = -1, WRONG = -2;

/** A variable, or one output of a call whose inputs are expressions. */
export interface Expression {
  readonly id: number;
  /** Absent for a variable. */
  readonly method?: Method;
  /** Which output of the method it is, or which variable. */
  readonly place: number;
  readonly args: readonly Expression[];
  readonly type: string;
  /** The number of calls. */
  readonly size: number;
  /** The variables that it uses, as bits. */
  readonly uses: number;
  /** Whether it never had more than one value. */
  readonly isSingle: boolean;
  /** Whether it calls an invented predicate. */
  readonly isInvented: boolean;
  /** The sorts of its values, as bits. */
  readonly sorts: number;
  /** Its first value for each sampled row, or `NONE`. */
  readonly first: readonly number[];
  /** All its values, for the sampled rows where they are several. */
  readonly several: readonly (readonly number[] | undefined)[] | undefined;
}

/** A call that must succeed. With no method, two values that must be equal or one that must exist. */
export interface Guard {
  readonly method?: Method;
  readonly args: readonly Expression[];
  readonly isNegated: boolean;
  readonly size: number;
}

/** An expression's values for one sampled row. */
export function valuesAt({ first, several }: Expression, row: number): readonly number[] {
  return several?.[row] ?? (first[row] === NONE ? [] : [first[row]]);
}

/** An expression's values for all the sampled rows. */
export function sampledValues(expression: Expression): number[] {
  return expression.first.flatMap((_, row) => valuesAt(expression, row));
}

/** A method called on the first variables, outside any scope. */
export function callOn(method: Method): Expression {
  const variable = (place: number): Expression => ({
    ...{ id: -1, method: undefined, place, args: [], type: "", size: 0, uses: 1 << place },
    ...{ isSingle: true, isInvented: false, sorts: 0, first: [], several: undefined },
  });
  const args = method.mode.inputs.map((_, place) => variable(place));
  return { ...variable(0), method, args, size: 1, isSingle: args.length === 0 };
}
