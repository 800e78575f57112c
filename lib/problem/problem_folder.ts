import { dirname, isAbsolute, relative, resolve } from "@std/path";
import { formatPlace, InputError, type Place } from "../logic/input_error.ts";
import { realPath, statOf } from "./file_system.ts";

/**
 * The folder of one problem. A problem may come from a stranger, so every file that it names is
 * shown to {@linkcode ProblemFolder.check} before it is read.
 */
export class ProblemFolder {
  /** Whether a file outside the folder is refused. Otherwise it gets a warning. */
  readonly confined: boolean;
  readonly #problem: string;
  readonly #warn: (warning: string) => void;
  readonly #reported = new Set<string>();
  #root: string | undefined;

  /** `problem` is the problem's file or folder. */
  constructor(problem: string, confined: boolean | undefined, warn: (warning: string) => void) {
    this.confined = confined === true;
    this.#problem = problem;
    this.#warn = warn;
  }

  /** Whether a file is in the folder or below it, once links are followed. */
  holds(file: string): boolean {
    this.#root ??= this.#destination(
      statOf(this.#problem)?.isDirectory ? this.#problem : dirname(this.#problem),
    );
    const path = relative(this.#root, this.#destination(file));
    return !isAbsolute(path) && !/^\.\.(?:[\\/]|$)/.test(path);
  }

  /** Whether a path goes down through the folder, wherever it ends. `../x` climbs out openly. */
  isEnteredBy(path: string): boolean {
    const parent = dirname(resolve(path));
    return parent !== resolve(path) && (this.holds(parent) || this.isEnteredBy(parent));
  }

  /** Warns of a file that is outside the folder, or refuses it. `place` is where it is named. */
  check(file: string, place: Place = { file: this.#problem }): void {
    if (file === this.#problem && !this.confined || this.holds(file)) return;
    const real = this.#destination(file);
    if (this.confined) {
      const fault = `${real} is outside the problem's folder, and --confine forbids reading it`;
      throw new InputError(fault, "copy it into the folder if the problem may see it", place);
    }
    if (this.#reported.has(real)) return;
    this.#reported.add(real);
    this.#warn(
      `${formatPlace(place)}: this reads ${real}, which is outside the problem's folder; ` +
        "--confine would refuse that",
    );
  }

  /** The file that the system opens for a path. After a link, `..` does not lead back. */
  #destination(path: string): string {
    try {
      return statOf(path) === undefined ? realPath(path) : Deno.realPathSync(path);
    } catch (error) {
      // A program with narrow permissions may read a file and yet not follow its path.
      if (this.confined) throw error;
      return resolve(path);
    }
  }
}
