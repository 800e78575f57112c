import type { Consumer } from "./consumer.ts";
import type { AnswerTable } from "./table.ts";

/**
 * The tables being filled, oldest first. A *leader* depends on no older one, so once its consumers
 * have nothing left to read, it and all newer tables are complete.
 */
export class TableSchedule {
  /** Suspended consumers with answers to read. Those of a leader come after all older ones. */
  readonly ready: Consumer[] = [];
  readonly #tables: AnswerTable[] = [];
  readonly #leaders: AnswerTable[] = [];

  /** Starts filling a table. */
  open(table: AnswerTable, impurities: number): void {
    table.position = this.#tables.push(table) - 1;
    table.impuritiesBefore = impurities;
    this.#leaders.push(table);
  }

  /** Notes that the running code reads a table that is being filled. */
  dependOn(table: AnswerTable): void {
    while (this.leader.position > table.position) this.#leaders.pop();
  }

  /** The newest leader. There is one whenever a table is being filled. */
  get leader(): AnswerTable {
    return this.#leaders[this.#leaders.length - 1];
  }

  /** Makes the waiting consumers of a table ready. */
  wake(table: AnswerTable): void {
    const { waiting } = table;
    if (waiting === undefined) return;
    table.waiting = undefined;
    for (let i = 0; i < waiting.length; i++) this.ready.push(waiting[i]);
  }

  /** Whether `first` or a newer table has met a repeated call. */
  hasCycle(first: AnswerTable): boolean {
    return this.#tables.slice(first.position).some((table) => table.cyclic);
  }

  /** Closes `first` and all newer tables. */
  close(first: AnswerTable, state: "complete" | "abandoned", impurities: number): void {
    if (this.#tables[first.position] !== first) return;
    while (this.#tables.length > first.position) {
      const table = this.#tables.pop()!;
      if (table === this.leader) this.#leaders.pop();
      if (table.state !== "filling") continue;
      table.pure = impurities === first.impuritiesBefore;
      table.close(state);
    }
    if (this.#tables.length === 0) this.ready.length = 0;
  }

  /** The table being filled that has the most answers. */
  largest(): AnswerTable | undefined {
    return this.#tables.reduce((a, b) => b.size > a.size ? b : a, this.#tables[0]);
  }
}
