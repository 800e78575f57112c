import type { Term } from "../logic/term.ts";

/** What a file's `module/2` directive says. */
export interface ModuleDeclaration {
  /** Its name. */
  readonly name: string;
  /** The keys of the predicates that it exports. */
  readonly exports: Set<string>;
  /** The `op/3` directives in the file, which hold only inside it. */
  readonly operators: Term[];
}

/**
 * What a program's directives said that changes no answer here, but that matters to SWI-Prolog when
 * it loads the same files. Predicates are given by their keys.
 */
export class Declarations {
  /** The module of each file that declares one. */
  readonly modules: Map<string | undefined, ModuleDeclaration> = new Map();
  /** The names of the libraries that are loaded. */
  readonly libraries: Set<string> = new Set();
  /** The library predicates that are imported by name. */
  readonly imported: Set<string> = new Set();
  /** The predicates that several files may add to. */
  readonly multifile: Set<string> = new Set();
  /** The system predicates that may be redefined. */
  readonly redefinable: Set<string> = new Set();
  /** The tabled predicates that have modes. */
  readonly moded: Set<string> = new Set();
}
