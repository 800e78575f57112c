import { AtomIndex, type AtomIndexParts } from "./atom_index.ts";
import { sharedCopy } from "./int_arrays.ts";
import { Compound, deref, Float, Str, type Term, Var } from "./term.ts";

/** What {@linkcode TermTable.intern} gives for a term that holds a variable or a cycle. */
export const NOT_GROUND: number = -1;

/**
 * A {@linkcode TermTable} as a message.
 * @internal
 */
export interface TermTableParts {
  /** How many terms it has. */
  readonly size: number;
  /** The index of all its atoms. */
  readonly atoms: AtomIndexParts;
  /**
   * The terms in order. A negative number stands for so many atoms that the index holds as bytes,
   * and 0 for the next value. Any other is a compound, and counts the ids of its parts that follow.
   */
  readonly steps: Int32Array;
  /** The other terms. A message keeps their fields, but not their classes. */
  readonly values: Exclude<Term, Var | Compound>[];
}

/** How many new parts of compounds pass between polls. */
const EDGES_BETWEEN_POLLS = 1024;

/** Numbers ground terms, so that two are equal exactly when their ids are. */
export class TermTable {
  /**
   * While a text is loaded: called now and then in a large term, and with the bytes about to be
   * taken if they are many. It may throw to give up.
   * @internal
   */
  poll: ((bytes?: number) => void) | undefined = undefined;
  /** With holes for the atoms that the index still holds as bytes. */
  readonly #terms: (Term | undefined)[] = [];
  #atoms = new AtomIndex(this.#terms);
  readonly #integers = new Map<number | bigint, number>();
  /** Floats and strings, by a tagged text. */
  readonly #boxed = new Map<string, number>();
  /** Compounds, as a trie: the id of a name, then one edge for each argument id. */
  #edges = new Int32Array(3 * 256);
  #edgeCount = 0;
  /** The id of the compound that ends at each edge, or -1. */
  readonly #compoundAt: number[] = [];
  /** The stacks of a walk, which are kept so that interning a known term allocates nothing. */
  readonly #path: Compound[] = [];
  readonly #starts = [0];
  readonly #ids = [0];

  /** How many terms have an id. Ids count from 0. */
  get size(): number {
    return this.#terms.length;
  }

  /** The term with this id. Compounds share their subterms and carry their id. */
  term(id: number): Term {
    return this.#terms[id] ?? this.#atoms.spell(id)!;
  }

  /**
   * As {@linkcode TermTable.term}, but nothing for an ASCII atom that has not been needed yet. A
   * pass over all terms is much quicker this way.
   * @internal
   */
  peek(id: number): Term | undefined {
    return this.#terms[id];
  }

  /**
   * The id of the atom `bytes[start..end)`, which are ASCII and not zero.
   * @internal
   */
  internAscii(bytes: Uint8Array, start: number, end: number): number {
    return this.#atoms.internAscii(bytes, start, end);
  }

  /** The id of a term, or -1 when it is not ground. Bound variables are followed. */
  intern(term: Term): number {
    term = deref(term);
    return term instanceof Compound ? this.#internCompound(term) : this.#internSimple(term);
  }

  /** The id of the compound whose name and arguments have the ids `ids[from..to)`. */
  compound(ids: readonly number[], from = 0, to: number = ids.length): number {
    let node = ~ids[from];
    for (let i = from + 1; i < to; i++) node = this.#edge(node, ids[i]);
    if (node < 0) node = this.#edge(node, -1);
    if (this.#compoundAt[node] < 0) {
      const args = new Array<Term>(to - from - 1);
      for (let i = 0; i < args.length; i++) args[i] = this.term(ids[from + 1 + i]);
      const id = this.#compoundAt[node] = this.#terms.length;
      this.#terms.push(new Compound(this.term(ids[from]) as string, args, id));
    }
    return this.#compoundAt[node];
  }

  /**
   * The table as a message.
   * @internal
   */
  parts(): TermTableParts {
    const steps: number[] = [], values: TermTableParts["values"] = [];
    let skipped = 0;
    for (let id = 0; id < this.size; id++) {
      if (this.#atoms.hasBytes(id)) {
        skipped++;
        continue;
      }
      if (skipped > 0) steps.push(-skipped);
      skipped = 0;
      const term = this.#terms[id] as Exclude<Term, Var>;
      if (term instanceof Compound) {
        steps.push(term.args.length + 1, this.intern(term.name));
        for (const arg of term.args) steps.push(this.intern(arg));
      } else {
        steps.push(0);
        values.push(term);
      }
    }
    if (skipped > 0) steps.push(-skipped);
    return { size: this.size, atoms: this.#atoms.parts(), steps: sharedCopy(steps), values };
  }

  /**
   * The table that a message describes. Each term has the id that it had there.
   * @internal
   */
  static from({ atoms, steps, values }: TermTableParts): TermTable {
    const table = new TermTable(), terms = table.#terms, ids: number[] = [];
    table.#atoms = new AtomIndex(terms, atoms);
    for (let at = 0, next = 0; at < steps.length;) {
      const step = steps[at++];
      for (let i = step; i < 0; i++) terms.push(undefined);
      if (step > 0) {
        for (ids.length = 0; ids.length < step;) ids.push(steps[at++]);
        table.compound(ids);
      } else if (step === 0) {
        const value = values[next++];
        if (typeof value === "string") terms.push(value);
        else if (typeof value !== "object") table.intern(value);
        else table.intern("text" in value ? new Str(value.text) : new Float(value.value));
      }
    }
    return table;
  }

  #internSimple(term: Exclude<Term, Compound>): number {
    if (typeof term === "string") return this.#atoms.intern(term);
    if (typeof term !== "object") return this.#lookUp(this.#integers, term, term);
    if (term instanceof Var) return NOT_GROUND;
    return this.#lookUp(this.#boxed, boxedKey(term), term);
  }

  #lookUp<K>(map: Map<K, number>, key: K, term: Term): number {
    let id = map.get(key);
    if (id === undefined) map.set(key, id = this.#terms.push(term) - 1);
    return id;
  }

  #owns(term: Compound): boolean {
    return term.id >= 0 && this.#terms[term.id] === term;
  }

  /** Post-order walk: `#ids` holds the name and the finished arguments of each term on `#path`. */
  #internCompound(root: Compound): number {
    if (this.#owns(root)) return root.id;
    const path = this.#path, starts = this.#starts, ids = this.#ids;
    let depth = 0, top = 1;
    path[0] = root;
    ids[0] = this.#internSimple(root.name);
    while (depth >= 0) {
      const { args } = path[depth], start = starts[depth], done = top - start - 1;
      if (done === args.length) {
        ids[start] = this.compound(ids, start, top);
        top = start + 1;
        depth--;
        continue;
      }
      const arg = deref(args[done]);
      if (arg instanceof Var) return NOT_GROUND;
      if (!(arg instanceof Compound)) ids[top++] = this.#internSimple(arg);
      else if (this.#owns(arg)) ids[top++] = arg.id;
      // On a cycle, some term is met again at twice its depth.
      else if (arg === path[depth + 1 >> 1]) return NOT_GROUND;
      else {
        path[++depth] = arg;
        starts[depth] = top;
        ids[top++] = this.#internSimple(arg.name);
      }
    }
    return ids[0];
  }

  /** The trie node reached from `node` by `label`. A slot is (node, label, child + 1). */
  #edge(node: number, label: number): number {
    const at = slotOf(this.#edges, node, label);
    if (this.#edges[at + 2] !== 0) return this.#edges[at + 2] - 1;
    if (this.#edgeCount % EDGES_BETWEEN_POLLS === 0) this.poll?.();
    this.#edges[at] = node;
    this.#edges[at + 1] = label;
    this.#edges[at + 2] = ++this.#edgeCount;
    this.#compoundAt.push(-1);
    if (this.#edgeCount * 6 > this.#edges.length) this.#grow();
    return this.#edgeCount - 1;
  }

  #grow(): void {
    const old = this.#edges;
    if (this.#edgeCount > EDGES_BETWEEN_POLLS) this.poll?.(2 * old.byteLength);
    this.#edges = new Int32Array(old.length * 2);
    for (let from = 0; from < old.length; from += 3) {
      if (old[from + 2] === 0) continue;
      const to = slotOf(this.#edges, old[from], old[from + 1]);
      for (let i = 0; i < 3; i++) this.#edges[to + i] = old[from + i];
    }
  }
}

function boxedKey(term: Float | Str): string {
  if (term instanceof Str) return `s${term.text}`;
  return Object.is(term.value, -0) ? "f-0" : `f${term.value}`;
}

function slotOf(edges: Int32Array, node: number, label: number): number {
  const mask = edges.length / 3 - 1;
  const hash = Math.imul(Math.imul(node, 0x9e3779b1) + label, 0x85ebca6b);
  for (let slot = (hash ^ (hash >>> 15)) & mask;; slot = (slot + 1) & mask) {
    const at = slot * 3;
    if (edges[at + 2] === 0 || (edges[at] === node && edges[at + 1] === label)) return at;
  }
}
