import { assertEquals } from "@std/assert";
import { programText, resultProgram, score } from "../../lib/learn/mod.ts";
import { readTerm, writeTerm } from "../../lib/logic/mod.ts";
import { learnUnadvised, problemOf } from "./learn.ts";

/** A clock that counts how often it is read, so that a search ends early and always at the same place. */
export function endingAfter(readings) {
  let read = 0;
  return { elapsed: () => Math.min(1, ++read / readings) };
}

/** Learns a problem given as an object, without advice, and within some readings of the clock if given. */
export async function searchFor(parts, options = {}, readings?) {
  const monitor = readings === undefined ? undefined : endingAfter(readings);
  return await learnUnadvised(await problemOf(JSON.stringify(parts)), options, { monitor });
}

/** Learns, and checks that the program keeps only the base cases `facts`, and labels the unseen examples rightly. */
export async function assertGeneralises({ parts, unseen, facts = [] }, options = {}, readings?) {
  const result = await searchFor(parts, options, readings);
  const { background } = await problemOf(JSON.stringify(parts));
  const [yes, no] = [unseen.positives, unseen.negatives]
    .map((texts) => texts.map((text) => readTerm(text)));
  const { accuracy } = score(background, resultProgram(result), yes, no);
  assertEquals(
    [result.facts.map((fact) => writeTerm(fact)), accuracy],
    [facts, 1],
    programText(result),
  );
  return result;
}
