/** Loads backgrounds and programs in SWI-Prolog as a user would, one file after the other. */
import { join } from "@std/path";
import { inFolder, spawn } from "./cli.ts";
import { consultInSwi } from "./swipl.ts";

/** Files to load in turn, and goals to run. */
export interface Run {
  readonly files: readonly string[];
  readonly goals: readonly string[];
}

/** How a goal's search for its first answer ended. */
export type Ending = "yes" | "no" | "error" | "endless";

const DRIVER = String.raw`
:- dynamic refused/0.
:- multifile user:message_hook/3.
user:message_hook(_, Kind, _) :- nb_current(loading, true), ( Kind == error -> assertz(refused) ; true ).
load(Module, Text) :-
  gensym(file, File), open_string(Text, Stream), retractall(refused), nb_setval(loading, true),
  catch(load_files(Module:File, [stream(Stream), silent(true)]), _, assertz(refused)),
  nb_setval(loading, false), close(Stream).
ending(Module, Text, Ending) :-
  term_string(Goal, Text),
  ( catch(call_with_inference_limit(Module:Goal, 300000, How), _, How = error)
  -> ( How == inference_limit_exceeded -> Ending = endless ; How == error -> Ending = error ; Ending = yes )
  ; Ending = no ).
result(Line) :-
  run(Files, Goals), gensym(run, Module), abolish_all_tables, maplist(load(Module), Files),
  ( refused -> Loaded = refused ; Loaded = loaded ),
  maplist(ending(Module), Goals, Endings), atomic_list_concat([Loaded|Endings], ' ', Line).
main :- forall(result(Line), writeln(Line)).
`;

/** The lines of the installed `swipl`; `undefined` when there is none. */
async function installed(text: string): Promise<string[] | undefined> {
  try {
    return await inFolder({ "runs.pl": `:- encoding(utf8).\n${text}` }, async (folder) => {
      const args = ["-f", "none", "-q", "-g", "main", "-t", "halt", join(folder, "runs.pl")];
      const { code, stdout, stderr } = await spawn("swipl", { args, env: { LC_ALL: "C.UTF-8" } });
      if (code !== 0) throw new Error(`swipl: ${stderr}`);
      return stdout.trim().split(/\r?\n/);
    });
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

/**
 * For each run, whether its last file loaded without an error, and how each goal ended. It uses the
 * `swipl` on the path, and otherwise the one compiled to WebAssembly.
 */
export async function runInSwi(runs: readonly Run[]) {
  const facts = runs.map(({ files, goals }) =>
    `run(${JSON.stringify(files)}, ${JSON.stringify(goals)}).`
  );
  const text = [DRIVER, ...facts].join("\n");
  const lines = await installed(text) ??
    (await consultInSwi(text)).answers("result(Line)").map((answer) =>
      /[a-z ]+(?='?\)$)/.exec(answer)![0]
    );
  return lines.map((line) => {
    const [loaded, ...endings] = line.split(" ");
    return { loads: loaded === "loaded", endings: endings as Ending[] };
  });
}
