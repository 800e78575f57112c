import { run } from "./lib/cli/run.ts";
import { processStreams } from "./lib/cli/streams.ts";

// The first message to a worker detaches a buffer, and V8 then throws away all the code that it has
// optimised for typed arrays. Detaching one now, when there is no such code, costs nothing.
new ArrayBuffer(0).transfer();

Deno.exit(await run(Deno.args, processStreams()));
