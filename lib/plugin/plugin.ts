/**
 * A library of metarules: the default export of a `.ts` or `.js` module. These are types alone,
 * so a plugin imports nothing from topmil at run time.
 *
 * @example
 * ```ts ignore
 * export default {
 *   version: 1,
 *   name: "triangles",
 *   metarules: { triangle: "P(x,y) :- Q(x,z), R(z,y), S(x,y)" },
 * } satisfies Plugin;
 * ```
 */
export interface Plugin {
  /** The version of this interface. */
  readonly version: 1;
  /** The plugin's name. Under `metarules` it stands for all that the plugin gives. */
  readonly name: string;
  /** One line for `plugins list`. */
  readonly description?: string;
  /** Inline metarules, by name. */
  readonly metarules?: Readonly<Record<string, string>>;
  /** Other names for those metarules. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** Lists of metarules from any plugin, by name or inline. One may take the plugin's own name. */
  readonly sets?: Readonly<Record<string, readonly string[]>>;
  /** Whole programs that steer the search, when the plugin is named beside `auto`. */
  readonly shapes?: readonly PluginShape[];
  /** Gives metarules, by name or inline, for the entry `{plugin: NAME, ...args}`. */
  compute?(
    args: Readonly<Record<string, unknown>>,
    problem: PluginProblem,
  ): Computed | Promise<Computed>;
  /** Whether a clause may be learned. The same candidate must always get the same answer. */
  admits?(candidate: Candidate): boolean;
}

/** What `compute` gives: metarules, alone or with shapes and warnings. */
export type Computed = readonly string[] | {
  /** The metarules, by name or inline. */
  readonly metarules: readonly string[];
  /** Whole programs that steer the search. */
  readonly shapes?: readonly PluginShape[];
  /** What the user should know. */
  readonly warnings?: readonly string[];
};

/** A Prolog predicate followed by its helpers, alone or with how common it is and where it is from. */
export type PluginShape = string | {
  /** The program. */
  readonly shape: string;
  /** A shape with a higher count is tried sooner. 1 by default. */
  readonly count?: number;
  /** What a result that uses the shape calls it. The plugin's name by default. */
  readonly source?: string;
};

/** A problem as a plugin sees it. Terms are Prolog text. */
export interface PluginProblem {
  /** The predicates to learn. */
  readonly targets: readonly PluginPredicate[];
  /** The background predicates that bodies may call. */
  readonly predicates: readonly PluginPredicate[];
  /** The positive examples. */
  readonly positives: readonly string[];
  /** The negative examples. */
  readonly negatives: readonly string[];
  /** The background's clauses, but for predicates that have ground facts only. */
  readonly rules: readonly string[];
  /** The file that the argument `from` names, which topmil reads for the plugin. */
  readonly from?: PluginFile;
}

/** A predicate symbol with its arity. */
export interface PluginPredicate {
  /** The symbol. */
  readonly name: string;
  /** The number of arguments. */
  readonly arity: number;
}

/** A text file. */
export interface PluginFile {
  /** Its path. */
  readonly file: string;
  /** What it holds. */
  readonly text: string;
}

/** A metasubstitution as a plugin sees it. Terms are Prolog text. */
export interface Candidate {
  /** The metarule's name or, if it has none, its text. */
  readonly metarule: string;
  /** The value of each existential variable, as in `{ P: "path", Q: "edge" }`. */
  readonly values: Readonly<Record<string, string>>;
  /** The whole clause. */
  readonly clause: string;
  /** The head. */
  readonly head: CandidateLiteral;
  /** The body, in order. */
  readonly body: readonly CandidateLiteral[];
}

/** One literal of a {@linkcode Candidate}. */
export interface CandidateLiteral {
  /** The predicate's name, without quotes. */
  readonly name: string;
  /** The arguments. Variables are `A`, `B` and so on, or `_` when they occur once. */
  readonly args: readonly string[];
}
