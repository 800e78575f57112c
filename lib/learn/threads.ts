/** Starts the threads that share a long construction. The learner itself starts none. */
export interface Threads {
  /** How many threads may work, the calling one included. */
  readonly count: number;
}
