/** The part of `@std/assert` that topmil's tests use, over `node:assert`. */
import node from "node:assert/strict";

type ErrorClass<E> = abstract new (...args: never[]) => E;

export function assert(condition: unknown, message?: string): asserts condition {
  node.ok(condition, message ?? "Expected a true condition");
}

export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  if (message === undefined) node.deepEqual(actual, expected);
  else node.deepEqual(actual, expected, message);
}

export function assertMatch(actual: string, expected: RegExp): void {
  node.match(actual, expected);
}

export function assertStringIncludes(actual: string, expected: string): void {
  node.ok(actual.includes(expected), `Expected "${actual}" to contain "${expected}"`);
}

function expectedError<E extends Error>(error: unknown, kind?: ErrorClass<E>, text = ""): E {
  if (!(error instanceof (kind ?? Error))) throw error;
  assertStringIncludes(error.message, text);
  return error as E;
}

export function assertThrows<E extends Error>(
  action: () => unknown,
  kind?: ErrorClass<E>,
  text?: string,
): E {
  try {
    action();
  } catch (error) {
    return expectedError(error, kind, text);
  }
  return node.fail("Expected the function to throw");
}

export function assertRejects<E extends Error>(
  action: () => Promise<unknown>,
  kind?: ErrorClass<E>,
  text?: string,
): Promise<E> {
  return action().then(
    () => node.fail("Expected the promise to reject"),
    (error) => expectedError(error, kind, text),
  );
}
