import { FREE } from "../../engine/join/codec.ts";
import { type Draft, reachedFrom } from "./draft.ts";
import type { Find, Pool } from "./pool.ts";
import type { Search } from "./search.ts";
import { isWhole, verify } from "./verify.ts";

/** Drops the literals that helped on the way to a clause but that it turns out not to need. */
export function shortened(search: Search, pool: Pool, find: Find): Find {
  for (let place = find.draft.body.length - 2; place >= 0; place--) {
    const draft = without(find.draft, place);
    const reached = reachedFrom(draft, draft.head.args);
    const isConnected = draft.body.every(({ args }) => args.some((v) => reached.has(v)));
    if (!isConnected || !isWhole(draft, pool)) continue;
    const shorter = verify(search, pool, draft, pool.negatives, find.errors);
    if (shorter === undefined || shorter.size >= find.size) continue;
    if (shorter.positives.length >= find.positives.length) find = shorter;
  }
  return find;
}

function without(draft: Draft, place: number): Draft {
  const body = draft.body.toSpliced(place, 1);
  const used = new Set([draft.head, ...body].flatMap(({ args }) => args));
  return { ...draft, body, values: draft.values.map((value, v) => used.has(v) ? value : FREE) };
}
