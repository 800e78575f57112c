import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { reportFailure } from "../../lib/cli/failure.ts";
import { Output } from "../../lib/cli/output.ts";
import { recorder } from "../support/cli.ts";

function report(action: () => unknown): [number, string] {
  const { streams, written } = recorder();
  return [reportFailure(assertThrows(action), new Output(streams)), written.stderr];
}

Deno.test("an allocation that fails is a message and exit 3", () => {
  for (
    const action of [
      () => new Int32Array(2 ** 50),
      () => new SharedArrayBuffer(2 ** 52),
      () => "x".repeat(2 ** 40),
    ]
  ) {
    const [code, text] = report(action);
    assertEquals(code, 3);
    assertMatch(text, /^stopped: out of memory .*\n$/);
  }
});

Deno.test("an error from the system is bad input, with no stack", () => {
  const [code, text] = report(() => Deno.readDirSync("/no/such/folder"));
  assertEquals(code, 2);
  assert(text.includes("/no/such/folder") && !text.includes("    at "));
});

Deno.test("a fault of our own is not passed off as the user's", () => {
  const [code, text] = report(() => JSON.parse("null").name);
  assertEquals(code, 70);
  assertMatch(text, /bug in topmil[^]*TypeError/);
});
