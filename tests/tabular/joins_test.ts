import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { csv, predictions, withFiles } from "../support/tables.ts";

const joinsOf = async (ran) => {
  const { stdout, stderr } = await ran;
  assert(stdout !== "", stderr);
  const { joins, warnings } = JSON.parse(stdout);
  return {
    joins: joins.map(({ from, to, keys }) => `${from}>${to} ${keys.map((key) => key.join("="))}`),
    guesses: warnings.filter((warning) => warning.includes("is a guess")),
  };
};

// Trips and drivers both have a depot, but only the vans lead to the driver of a trip.
const FLEET = {
  "trips.csv": csv("van_id,depot_id,late", 90, (r, i) => [i % 30, r.below(4), i % 30 < 12]),
  "vans.csv": csv("van_id,driver_id", 30, (_, i) => [i, 129 - i]),
  "drivers.csv": csv("driver_id,depot_id,years", 30, (_, i) => [100 + i, i % 4, 2 * i]),
};

Deno.test("a key is preferred to a shared name, in whatever order the tables come", () =>
  withFiles(FLEET, async (run) => {
    for (const others of ["vans.csv drivers.csv", "drivers.csv vans.csv"]) {
      assertEquals(await joinsOf(run(`inspect trips.csv ${others} --label late --json`)), {
        joins: ["trips>vans van_id=van_id", "vans>drivers driver_id=driver_id"],
        guesses: [],
      });
    }
  }));

Deno.test("a join that is a guess gets a warning, unless it is stated", () => {
  const files = {
    ...FLEET,
    "a.csv": csv("id,y", 20, (_, i) => [i, i % 2]),
    "b.csv": csv("id,v", 12, (_, i) => [i, i % 3]),
  };
  return withFiles(files, async (run) => {
    for (
      const [tables, join] of [
        ["trips.csv drivers.csv --label late", "trips.depot_id=drivers.depot_id"],
        ["a.csv b.csv --label y", "a.id=b.id"],
      ]
    ) {
      const guessed = await joinsOf(run(`inspect ${tables} --json`));
      assertStringIncludes(guessed.guesses[0], `--join "${join}"`);
      const stated = await joinsOf(run(`inspect ${tables} --join ${join} --json`));
      assertEquals(stated, { joins: guessed.joins, guesses: [] });
    }
  });
});

Deno.test("--join states keys of any names, of several columns, and in several roles", () => {
  const games = Array.from({ length: 100 }, (_, i) => [i % 10, Math.floor(i / 10)]);
  const won = games.map(([host, guest]) => String(host >= 5 && guest < 7));
  const files = {
    "games.csv": csv("host,guest,won", 100, (_, i) => [...games[i].map((n) => `c${n}`), won[i]]),
    "clubs.v2.csv": csv("tag,budget", 10, (_, i) => [`c${i}`, 10 * i]),
    "odds.csv": csv("one,two,odds", 100, (_, i) => [...games[i].map((n) => `c${n}`), i % 7]),
  };
  return withFiles(files, async (run) => {
    const roles = "clubs.v2.csv --join games.host=clubs.v2.tag --join clubs.v2.tag=games.guest";
    assertEquals((await joinsOf(run(`inspect games.csv ${roles} --label won --json`))).joins, [
      "games>clubs.v2 host=tag",
      "games>clubs.v2 guest=tag",
    ]);
    await run(`learn games.csv ${roles} --label won --output p.pl`);
    assertEquals(predictions(await run("predict games.csv p.pl")).map(([given]) => given), won);
    const pair = "odds.csv --join games.host=odds.one,games.guest=odds.two";
    assertEquals((await joinsOf(run(`inspect games.csv ${pair} --label won --json`))).joins, [
      "games>odds host=one,guest=two",
    ]);
  });
});

Deno.test("a --join that cannot hold is refused", () =>
  withFiles(FLEET, async (run) => {
    const slips = {
      "van_id": "write TABLE.COLUMN=TABLE.COLUMN",
      "trips.van_id=van.van_id": "did you mean vans?",
      "trips.van=vans.van_id": "there is no column van, which --join names",
      "vans.van_id=vans.driver_id": "names one table twice",
      "trips.van_id=vans.van_id,vans.driver_id=drivers.driver_id,trips.depot_id=drivers.depot_id":
        "no circle",
    };
    for (const [join, message] of Object.entries(slips)) {
      const ran = await run(`learn trips.csv vans.csv drivers.csv --label late --join ${join}`);
      assert(ran.code === 2 && ran.stderr.includes(message), ran.stderr);
    }
  }));
