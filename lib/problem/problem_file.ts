import type { Database } from "../engine/database.ts";
import type { Place } from "../logic/input_error.ts";
import type { Predicate } from "../logic/predicate.ts";
import type { Callable } from "../logic/term.ts";
import type { ConstraintSpec } from "../metarules/constraints.ts";
import type { WrittenShape } from "../metarules/shape.ts";
import type { Settings } from "./learn_flags.ts";

/** One entry of a problem's `metarules`, before plugins have given it a meaning. */
export type MetaruleRequest =
  | {
    /** Marks text. */
    readonly kind: "text";
    /** The name of a metarule or a set, an inline metarule, or `auto`. */
    readonly text: string;
    /** Where the text starts. */
    readonly place: Place;
  }
  | {
    /** Marks a call of a plugin. */
    readonly kind: "plugin";
    /** The plugin's name. */
    readonly plugin: string;
    /** The other keys of the entry. */
    readonly args: Record<string, unknown>;
    /** Where the entry is. */
    readonly place: Place;
  }
  | {
    /** Marks a whole program that steers the search. */
    readonly kind: "shape";
    /** The entry. */
    readonly shape: WrittenShape;
    /** Where it is. */
    readonly place: Place;
  };

/** A problem as read from disk: all but its metarules is ready for learning. */
export interface ProblemFile {
  /** The file or folder it was read from. Paths in plugins' arguments are relative to its folder. */
  readonly path: string;
  /** The files that it is made of, which no result should replace. */
  readonly files: readonly string[];
  /** The background knowledge. */
  readonly background: Database;
  /** The distinct positive examples of the chosen targets. */
  readonly positives: readonly Callable[];
  /** The distinct negative examples of those targets. */
  readonly negatives: readonly Callable[];
  /** Whether the positives are all the true atoms: `negatives: complete`. */
  readonly isComplete?: boolean;
  /** The distinct atoms of those targets that have no label. */
  readonly unlabelled: readonly Callable[];
  /** What clause bodies may call, besides the targets. */
  readonly predicates: readonly Predicate[];
  /** The metarules asked for; none means the default. */
  readonly metarules: readonly MetaruleRequest[];
  /** The plugin files of the problem and of the settings, as absolute paths. */
  readonly plugins: readonly string[];
  /** The limits on which clauses count. */
  readonly constraints: ConstraintSpec;
  /** Where each key of `constraints` is written, when that is known. */
  readonly constraintPlaces?: Readonly<Record<string, Place>>;
  /** The file's options, overridden by the settings that the caller gave. */
  readonly settings: Settings;
  /** What the user should know about how it was read, the background's warnings included. */
  readonly warnings: readonly string[];
}
