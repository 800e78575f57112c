import { parseMetarule } from "../../metarules/parse.ts";
import type { Task } from "../task/task.ts";
import { Derivations } from "./derivations.ts";
import { packFaults } from "./faults.ts";
import { drain, type Findings, STOP, type SweepReply, type SweepRequest } from "./protocol.ts";
import { packTerms, restoreSnapshot } from "./snapshot.ts";

/** The far side of a thread: it joins examples for a task that another thread owns. */
export class SweepWorker {
  #task!: Task;
  #queue!: Int32Array;
  /** Terms with ids below this have the same ids in the owner's table. */
  #commonTerms = 0;

  /** Helps with one sweep. */
  answer(request: SweepRequest): SweepReply {
    const { snapshot, templates, queue } = request;
    this.#queue = queue;
    if (snapshot !== undefined) {
      const limit = () => Atomics.load(this.#queue, STOP) === 0 ? undefined : "interrupt";
      this.#task = restoreSnapshot(snapshot, { limit });
      this.#commonTerms = snapshot.terms.size;
    }
    const task = this.#task;
    const derivations = templates.map((template) => {
      return new Derivations(task, { ...template, metarule: parseMetarule(template.metarule) });
    });
    Atomics.store(request.started!, 0, 1);
    drain(task, derivations, request);
    const faults = packFaults(task);
    const { leftLogic } = task.encapsulation.caller;
    return { findings: derivations.map((each) => this.#findings(each)), leftLogic, faults };
  }

  #findings({ substitutions, by, examples, doubtful }: Derivations): Findings {
    const rows = Array.from({ length: substitutions.size }, (_, id) => {
      const cells = substitutions.tuple(id);
      const common = cells.every((cell) => cell >= 0 && cell < this.#commonTerms);
      return common ? cells : packTerms(this.#task.encapsulation.codec.decode(cells));
    });
    return { substitutions: rows, by: by.view(), examples: examples.view(), doubtful };
  }
}
