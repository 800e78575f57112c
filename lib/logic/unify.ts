import { AssumedEqual, UNGUARDED_STEPS } from "./sharing.ts";
import { Compound, deref, Float, Str, type Term, Var } from "./term.ts";

/**
 * Unifies two terms without the occurs check, and pushes each variable it binds on `trail`.
 * A failure may leave some bindings, which the caller must {@linkcode undo}.
 */
export function unify(a: Term, b: Term, trail: Var[]): boolean {
  a = deref(a);
  b = deref(b);
  if (a === b) return true;
  if (a instanceof Compound && b instanceof Compound) return unifyCompounds(a, b, trail);
  return unifySimple(a, b, trail);
}

/** Unbinds the variables that were pushed on `trail` since its length was `mark`. */
export function undo(trail: Var[], mark: number): void {
  while (trail.length > mark) trail.pop()!.ref = undefined;
}

/** The terms are dereferenced, not identical, and not both compound. */
function unifySimple(a: Term, b: Term, trail: Var[]): boolean {
  if (a instanceof Var) {
    a.ref = b;
    trail.push(a);
    return true;
  }
  if (b instanceof Var) {
    b.ref = a;
    trail.push(b);
    return true;
  }
  if (a instanceof Float) return b instanceof Float && Object.is(a.value, b.value);
  return a instanceof Str && b instanceof Str && a.text === b.text;
}

/** Goes on with the first pair of compound arguments, so only terms that branch need a stack. */
function unifyCompounds(a: Compound, b: Compound, trail: Var[]): boolean {
  let pending: Compound[] | undefined;
  let assumed: AssumedEqual | undefined;
  for (let steps = 0;; steps++) {
    const left = a.args;
    const right = b.args;
    if (a.name !== b.name || left.length !== right.length) return false;
    let descended = false;
    if (steps < UNGUARDED_STEPS || (assumed ??= new AssumedEqual()).merge(a, b)) {
      for (let i = 0; i < left.length; i++) {
        const x = deref(left[i]);
        const y = deref(right[i]);
        if (x === y) continue;
        if (!(x instanceof Compound && y instanceof Compound)) {
          if (!unifySimple(x, y, trail)) return false;
        } else if (descended) (pending ??= []).push(x, y);
        else {
          a = x;
          b = y;
          descended = true;
        }
      }
    }
    if (descended) continue;
    if (pending === undefined || pending.length === 0) return true;
    b = pending.pop()!;
    a = pending.pop()!;
  }
}
