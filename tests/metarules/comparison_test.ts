import { assertEquals } from "@std/assert";
import { probeComparison, probeDirection } from "../../lib/metarules/comparison.ts";

Deno.test("probing names each of the four comparisons, and nothing else", () => {
  assertEquals(probeComparison((a, b) => a > b), { sign: 1, isStrict: true });
  assertEquals(probeComparison((a, b) => a >= b), { sign: 1, isStrict: false });
  assertEquals(probeComparison((a, b) => a < b), { sign: -1, isStrict: true });
  assertEquals(probeComparison((a, b) => a <= b), { sign: -1, isStrict: false });
  const others = [
    (a, b) => a !== b,
    (a, b) => a + 1 === b,
    (a, b) => a < b || a === 2,
    () => false,
  ];
  for (const test of others) assertEquals(probeComparison(test), undefined, `${test}`);
});

Deno.test("an order with a margin, or of counts alone, shows only on the pairs for it", () => {
  const directions = (test) =>
    ["distant", "counts", "any"].map((pairs) => probeDirection(test, pairs));
  assertEquals(directions((a, b) => a > b + 10), [1, 0, 0]);
  assertEquals(directions((a, b) => 0 <= a && a < b), [0, -1, 0]);
});
