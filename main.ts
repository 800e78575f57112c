import { run } from "./lib/cli/run.ts";
import { processStreams } from "./lib/cli/streams.ts";

Deno.exit(await run(Deno.args, processStreams()));
