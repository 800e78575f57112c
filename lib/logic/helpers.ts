/**
 * Other threads that take on parts of a job, through shared memory. The asker does every part that
 * no helper has begun, so a helper that starts late, or never, costs nothing but time.
 */
export interface HelperThreads {
  /** How many there can be. */
  readonly count: number;
  /** Whether they are running. Starting them takes as long as reading some megabytes. */
  readonly areStarted: boolean;
  /** Sends a job to each, and starts them first if need be. They send no reply. */
  post(job: { readonly kind: string }): void;
}
