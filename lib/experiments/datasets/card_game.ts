import type { Dataset } from "./dataset.ts";

/** The words of each preterminal. Alternatives are parted by `|`. */
const WORDS: Readonly<Record<string, string>> = {
  sink: "sink",
  repair: "repair",
  recruit: "recruit",
  maroon: "maroon",
  load: "load",
  hunt: "hunt",
  chart: "chart",
  one: "one",
  every: "every",
  several: "two|three|four",
  side: "rival|allied",
  damage: "burning|leaking|dismasted",
  vessel: "sloop|cutter|brig|galleon|junk|dhow|ketch|barge",
  vessels: "sloops|cutters|brigs|galleons|junks|dhows|ketches|barges",
  sailor: "cook|bosun|gunner|lookout|navigator|surgeon|pilot|carpenter|deckhand",
  sailors: "cooks|bosuns|gunners|lookouts|navigators|surgeons|pilots|carpenters|deckhands",
  cargo: "tea|salt|silk|amber|pepper|timber|wool|indigo|copper",
  beast: "kraken|siren|serpent|leviathan|selkie",
  beasts: "krakens|sirens|serpents|leviathans|selkies",
  place: "reef|lagoon|strait|cove|sandbar|fjord",
  places: "reefs|lagoons|straits|coves|sandbars|fjords",
  colour: "crimson|black|white|golden",
  flagship: "the flagship",
  captain: "the captain",
  treasure: "the treasure",
  source: "from the hold|from the dock|from the market",
  flying: "flying",
  near: "near a",
  aboard: "aboard a",
  crate: "crate of",
  crates: "crates of",
};

/** The nonterminals that each phrase is made of. No two phrases share a string. */
const PHRASES: Readonly<Record<string, string>> = {
  flag: "flying colour",
  location: "near place",
  posting: "aboard vessel",
  one_vessel: "one vessel",
  every_vessel: "every vessel",
  several_vessels: "several vessels",
  sided_vessel: "one side vessel",
  damaged_vessel: "one damage vessel",
  flagged_vessel: "one_vessel flag",
  nearby_vessel: "one_vessel location",
  nearby_vessels: "several_vessels location",
  one_sailor: "one sailor",
  every_sailor: "every sailor",
  several_sailors: "several sailors",
  sided_sailor: "one side sailor",
  posted_sailor: "one_sailor posting",
  whole_posting: "every_sailor posting",
  one_crate: "one crate cargo",
  every_crate: "every crate cargo",
  several_crates: "several crates cargo",
  fetched_crate: "one_crate source",
  fetched_crates: "several_crates source",
  one_beast: "one beast",
  every_beast: "every beast",
  several_beasts: "several beasts",
  nearby_beast: "one_beast location",
  one_place: "one place",
  every_place: "every place",
  several_places: "several places",
};

/** The target theory: the phrases that may follow each verb. */
const OBJECTS: Readonly<Record<string, string>> = {
  sink: "flagship one_vessel every_vessel sided_vessel flagged_vessel nearby_vessel nearby_vessels",
  repair: "flagship several_vessels damaged_vessel flagged_vessel nearby_vessel",
  recruit: "one_sailor several_sailors sided_sailor posted_sailor",
  maroon: "captain one_sailor every_sailor posted_sailor whole_posting",
  load: "treasure one_crate every_crate several_crates fetched_crate fetched_crates",
  hunt: "one_beast every_beast several_beasts nearby_beast nearby_vessels",
  chart: "one_place every_place several_places nearby_beast",
};

/**
 * A stand-in for the paper's Experiment 3: the card texts of an invented sea game. The 36
 * productions of `ability//0` are instances of Chain over 60 nonterminals, and every string has one
 * parse, so the Top program is the only correct hypothesis.
 */
export function cardGame(): Dataset {
  const productions = Object.entries(OBJECTS)
    .flatMap(([verb, objects]) => objects.split(" ").map((object) => [verb, object]));
  return {
    description: [
      "Card game: every card text of an invented sea game, each with one parse. The target theory:",
      ...productions.map((body) => `  ability --> ${body.join(", ")}.`),
    ],
    background: () => [
      ...Object.keys(WORDS).flatMap((name) =>
        strings(name).map((words) => `${name} --> [${words.join(", ")}].`)
      ),
      ...Object.entries(PHRASES).map(([name, body]) =>
        `${name} --> ${body.split(" ").join(", ")}.`
      ),
    ],
    positives: productions.flatMap(sequences).map((words) => `ability([${words.join()}],[]).`),
    negatives: [],
    predicates: Object.keys({ ...WORDS, ...PHRASES }).map((name) => `${name}/2`),
    metarules: ["chain"],
  };
}

function strings(nonterminal: string): string[][] {
  return nonterminal in WORDS
    ? WORDS[nonterminal].split("|").map((words) => words.split(" "))
    : sequences(PHRASES[nonterminal].split(" "));
}

function sequences([first, ...rest]: readonly string[]): string[][] {
  if (first === undefined) return [[]];
  return strings(first).flatMap((start) => sequences(rest).map((end) => [...start, ...end]));
}
