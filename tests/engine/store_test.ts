import { assertEquals } from "@std/assert";
import { PagedMap } from "../../lib/engine/store/paged_map.ts";
import { TupleSet } from "../../lib/engine/store/tuple_set.ts";
import { Random } from "../../lib/logic/random.ts";

/** Draws tuples of small, negative and very large integers, so that many come twice. */
function tuplesOf(random, width) {
  const range = 2 + random.below(60), offsets = [0, 0, -range, 2 ** 31 - 1 - range];
  return () => Array.from({ length: width }, () => offsets[random.below(4)] + random.below(range));
}

Deno.test("a tuple set numbers tuples as a list does, whatever is taken back", () => {
  for (let seed = 0; seed < 24; seed++) {
    const random = new Random(seed), width = seed % 4, draw = tuplesOf(random, width);
    const set = new TupleSet(width), list = [];
    for (let round = 0; round < 12; round++) {
      for (let i = random.below(300); i > 0; i--) {
        const tuple = draw(), place = list.indexOf(tuple.join());
        assertEquals(set.find(tuple), place);
        assertEquals(set.add(tuple), place < 0 ? list.push(tuple.join()) - 1 : place);
      }
      list.length = random.below(list.length + 1) >> random.below(3) * 3;
      set.truncate(list.length);
      assertEquals(Array.from({ length: set.size }, (_, id) => set.tuple(id).join()), list);
    }
  }
});

Deno.test("a paged map keeps a value for each tuple, as a map does", () => {
  for (let seed = 0; seed < 24; seed++) {
    const random = new Random(seed), width = 1 + seed % 4, draw = tuplesOf(random, width);
    const paged = new PagedMap(width), plain = new Map();
    for (let value = 1; value < 3000; value++) {
      const tuple = draw(), place = paged.place(tuple);
      assertEquals(paged.get(place), plain.get(tuple.join()) ?? 0);
      paged.set(place, value);
      plain.set(tuple.join(), value);
    }
  }
});
