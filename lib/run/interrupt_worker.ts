/**
 * Listens for Ctrl-C on behalf of a main thread that is too busy to. It sets a shared flag, then
 * stops listening, so that a second Ctrl-C ends the process as usual.
 */
self.addEventListener("message", (event) => {
  const flag = (event as MessageEvent<Int32Array>).data;
  Deno.addSignalListener("SIGINT", function onInterrupt(): void {
    Atomics.store(flag, 0, 1);
    Deno.removeSignalListener("SIGINT", onInterrupt);
  });
});
