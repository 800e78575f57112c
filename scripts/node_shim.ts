/** What the library's bundle for Node adds: a `Deno`, and standard methods that Node 20 lacks. */
import "core-js/es/iterator/index.js";
import "core-js/es/map/group-by.js";
import "core-js/es/object/group-by.js";
import "core-js/es/promise/with-resolvers.js";
import "core-js/es/set/index.js";
import { Deno as shim } from "@deno/shim-deno";
import { writeSync } from "node:fs";
import { createRequire } from "node:module";
import { freemem } from "node:os";
import process from "node:process";

process.getBuiltinModule ??= createRequire(import.meta.url);

class WouldBlock extends Error {}

/** A standard stream that reports a full pipe, and a closed one, as Deno does. */
function asInDeno(stream: typeof shim.stdout) {
  return {
    isTerminal: () => stream.isTerminal(),
    writeSync(bytes: Uint8Array): number {
      try {
        return stream.writeSync(bytes);
      } catch (error) {
        const { code } = error as { code?: string };
        if (code === "EAGAIN") throw new WouldBlock();
        throw code === "EPIPE" ? new shim.errors.BrokenPipe() : error;
      }
    },
  };
}

/** The shim cannot seek. We seek only to write, so later writes name their position. */
shim.FsFile.prototype.seekSync = function (offset: number | bigint): number {
  let position = Number(offset);
  this.writeSync = (bytes) => {
    const written = writeSync(this.rid, bytes, 0, bytes.length, position);
    position += written;
    return written;
  };
  return position;
};

/** The shim, with what it lacks. Node has no permissions, so nothing throws `NotCapable`. */
export const Deno = {
  ...shim,
  errors: { ...shim.errors, WouldBlock, NotCapable: class extends Error {} },
  stdout: asInDeno(shim.stdout),
  stderr: asInDeno(shim.stderr),
  consoleSize: () => ({ columns: process.stderr.columns, rows: process.stderr.rows }),
  systemMemoryInfo: () => ({ available: freemem(), free: 0 }),
};
