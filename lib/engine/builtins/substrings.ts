import { type Term, Var } from "../../logic/term.ts";
import type { Machine } from "../machine/machine.ts";
import { naturalOf, tuple } from "./arguments.ts";
import { atomicText, codePoints, makeText, type TextKind, unifyText } from "./text.ts";

function known(term: Term): number | undefined {
  return term instanceof Var ? undefined : Number(naturalOf(term));
}

/** The starts and lengths of the parts of `size` characters that fit the given bounds, in order. */
function* spans(size: number, before?: number, length?: number, after?: number) {
  if (length !== undefined && after !== undefined) before ??= size - length - after;
  for (let start = before ?? 0; start >= 0 && start <= (before ?? size); start++) {
    const fixed = length ?? (after === undefined ? undefined : size - start - after);
    for (let n = fixed ?? 0; n >= 0 && n <= (fixed ?? size) && start + n <= size; n++) {
      yield [start, n];
    }
  }
}

/** `sub_atom/5` and `sub_string/5`. */
export function subText(machine: Machine, args: Term[], kind: TextKind): boolean {
  const [whole, before, length, after, part] = args;
  const text = codePoints(atomicText(machine, whole, kind));
  const wanted = part instanceof Var ? undefined : atomicText(machine, part, kind);
  const size = wanted === undefined ? known(length) : codePoints(wanted).length;
  const candidates = spans(text.length, known(before), size, known(after));
  function* answers(): Iterable<Term> {
    for (const [start, n] of candidates) {
      machine.spend(1);
      const found = text.slice(start, start + n);
      const made = makeText(machine, found, kind);
      if (wanted !== undefined && wanted !== found) continue;
      yield tuple(start, n, text.length - start - n, wanted === undefined ? made : part);
    }
  }
  return machine.each(tuple(before, length, after, part), answers());
}

/** `atom_concat/3` and `string_concat/3`. */
export function concatenate(machine: Machine, args: Term[], kind: TextKind): boolean {
  const [first, second, whole] = args;
  const [front, back] = [first, second].map((term) =>
    term instanceof Var ? undefined : atomicText(machine, term)
  );
  if (front !== undefined && back !== undefined) {
    return unifyText(machine, whole, front + back, kind);
  }
  const text = atomicText(machine, whole);
  if (front !== undefined) {
    return text.startsWith(front) && unifyText(machine, second, text.slice(front.length), kind);
  }
  if (back !== undefined) {
    const rest = text.slice(0, text.length - back.length);
    return text.endsWith(back) && unifyText(machine, first, rest, kind);
  }
  const points = codePoints(text);
  function* splits(): Iterable<Term> {
    for (let at = 0; at <= points.length; at++) {
      yield tuple(
        ...[points.slice(0, at), points.slice(at)].map((s) => makeText(machine, s, kind)),
      );
    }
  }
  return machine.each(tuple(first, second), splits());
}
