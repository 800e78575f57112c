/** Starts the threads that share a long construction or search. The learner itself starts none. */
export interface Threads {
  /** How many threads may work, the calling one included. */
  readonly count: number;
  /** How many milliseconds of work must lie ahead for starting threads to pay. */
  readonly repaidBy: number;
  /** The time in milliseconds. It decides who does the work, never the result. */
  readonly now: () => number;
  /** Starts one more. */
  start(): Thread;
}

/** Another thread, which hands each message to one worker and sends back its reply. */
export interface Thread {
  /** Sends a message and gives the reply, in the order of asking. `poll` is called now and then meanwhile. */
  ask(message: unknown, poll: () => void): Promise<unknown>;
  /** Ends the thread. */
  close(): void;
}
