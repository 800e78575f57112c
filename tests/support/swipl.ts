/** A real SWI-Prolog, compiled to WebAssembly, as the reference for tests. */
import SWIPL from "swipl-wasm/dist/swipl-node.js";

const DRIVER = String.raw`
support_load(Module, Text) :-
  open_string(Text, Stream),
  load_files(Module:Module, [stream(Stream), silent(true)]),
  close(Stream).
support_answers(Module, Text, Most, Answers) :-
  term_string(Goal, Text, [module(Module)]),
  findall(Answer, limit(Most, support_answer(Module, Goal, Answer)), Answers).
support_answer(Module, Goal, Answer) :-
  catch((Module:Goal, Result = Goal), Ball, support_ball(Ball, Result)),
  copy_term(Result, Copy, _),
  with_output_to(atom(Answer), write_term(Copy, [quoted(true), ignore_ops(true), cycles(true)])).
support_ball(error(existence_error(procedure, _:Missing), _), thrown(existence_error(procedure, Missing))) :- !.
support_ball(error(Formal, _), thrown(Formal)) :- !.
support_ball(Ball, thrown(Ball)).
`;

/** One consulted program. */
export interface SwiProgram {
  /** What SWI-Prolog printed to standard error while loading the text: warnings and errors. */
  readonly messages: string[];
  /**
   * The goal as each answer instantiates it, quoted and without operators, so `readTerm` reads it.
   * An exception ends the list with `thrown(Formal)`.
   */
  answers(goal: string, most?: number): string[];
  /** Whether the goal has an answer. An exception is thrown on as an `Error`. */
  holds(goal: string): boolean;
}

let started: ReturnType<typeof start> | undefined;
let modules = 0;
const printed: string[] = [];

async function start() {
  const swipl = await SWIPL({
    arguments: ["-q"],
    print: () => {},
    printErr: (line: string) => printed.push(line),
  });
  swipl.FS.writeFile("/support.pl", DRIVER);
  swipl.prolog.query("consult('/support.pl')").once();
  return swipl.prolog;
}

/** Consults text into a module of its own. The first call starts SWI-Prolog; later ones are quick. */
export async function consultInSwi(text: string): Promise<SwiProgram> {
  const prolog = await (started ??= start());
  const Module = `program${modules++}`;
  printed.length = 0;
  prolog.query("support_load(Module, Text)", { Module, Text: text }).once();
  const answers = (Text: string, Most = 100_000): string[] => {
    const query = prolog.query("support_answers(Module, Text, Most, As)", { Module, Text, Most });
    const result = query.once() as { As?: string[]; message?: string };
    if (result.As === undefined) throw new Error(`SWI-Prolog: ${Text}: ${result.message}`);
    return result.As;
  };
  const holds = (goal: string): boolean => {
    const [first] = answers(goal, 1);
    if (first?.startsWith("thrown(")) throw new Error(`SWI-Prolog: ${goal}: ${first}`);
    return first !== undefined;
  };
  return { messages: [...printed], answers, holds };
}
