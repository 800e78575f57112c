/**
 * The command line.
 *
 * @module
 */
export { run } from "./run.ts";
export { processStreams, type Streams } from "./streams.ts";
export { VERSION } from "./version.ts";
