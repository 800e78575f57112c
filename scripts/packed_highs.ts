/**
 * Stands in for `highs` in the bundle, where its WebAssembly is compressed. The executable reads
 * all that it carries at each start, at several milliseconds a megabyte.
 */
import loader from "highs";
import { readFileSync } from "node:fs";
import { brotliDecompressSync } from "node:zlib";

/** Loads the solver from the compressed file whose URL `locateFile` gives. */
export default function load({ locateFile }: { locateFile(): string }): unknown {
  const module = new WebAssembly.Module(brotliDecompressSync(readFileSync(new URL(locateFile()))));
  // The package documents `wasmBinary`, but its loader obeys only this Emscripten hook.
  const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: object) => void) =>
    receive(new WebAssembly.Instance(module, imports));
  return (loader as unknown as (options: object) => unknown)({ instantiateWasm });
}
