/** Says a table's rules in English, with the table's own names. */
import { unicodeEscape } from "../logic/characters.ts";
import { counted } from "../logic/counted.ts";
import { snakeCase } from "../tabular/names.ts";
import type { Value } from "../tabular/table.ts";
import {
  type Comparator,
  isValueCondition,
  kindOfTested,
  type RelatedRows,
  type RuleCondition,
  type SomeCondition,
  type Tested,
  testedBy,
  type ValueCondition,
} from "../tabular/conditions.ts";
import type { StoredRule, StoredRules } from "./rule_list.ts";

/** How to write the user's own names and values among the words. */
export interface WordStyle {
  name(text: string): string;
  value(text: string): string;
}

/** Quotes what could be taken for a part of the sentence, or would break the line. */
function quoted(text: string): string {
  if (!/^$|^\s|\s$|, |["\p{Cc}]|\b(?:and|n?or|is|not|then|unknown)\b/u.test(text)) return text;
  return JSON.stringify(text).replace(/\p{Cc}/gu, unicodeEscape);
}

/** The style of plain text. */
export const PLAIN: WordStyle = { name: quoted, value: quoted };

/** For each comparison: its opposite, and its words for an amount and for a time. */
const COMPARISONS: Readonly<Record<Comparator, readonly [Comparator | "", string, string]>> = {
  "<": [">=", "below", "before"],
  "<=": [">", "at most", "no later than"],
  "=": ["", "the same as", "the same as"],
  ">=": ["<", "at least", "no earlier than"],
  ">": ["<=", "above", "after"],
};

const ON_A_DAY: Partial<Record<Comparator, string>> = { "<=": "on or before", ">=": "on or after" };

const MONTHS =
  "January February March April May June July August September October November December"
    .split(" ");

function listed(items: readonly string[], link: string): string {
  return items.length < 2
    ? items.join()
    : `${items.slice(0, -1).join(", ")} ${link} ${items.at(-1)}`;
}

/** A column with no header has a number, which alone would read as a value. */
function columnWords(name: string, style: WordStyle): string {
  return style.name(/^\d+$/.test(name) ? `column ${name}` : name);
}

function singular(table: string): string {
  return table.replace(/people$/, "person").replace(/ies$/, "y")
    .replace(/(?<=ss|x|ch|sh)es$|(?<![siu])s$/, "");
}

/** If a key names one row, as `home_team_id` does in `teams`, the word for that row. */
function roleOf({ table, keys: [[ours, theirs], ...more] }: RelatedRows): string | undefined {
  const noun = singular(snakeCase(table)), key = snakeCase(ours);
  const stem = key.replace(/_(?:id|key|code|name|no)$/, "");
  const isReference = `_${stem}`.endsWith(`_${noun}`) || snakeCase(theirs) === "id" && stem !== key;
  return isReference && more.length === 0 ? stem.replaceAll("_", " ") : undefined;
}

/** Says the conditions of one rule. */
class ConditionWords {
  /** For each related row, a function that names it: "some item" at first, then "that item". */
  readonly #mentions = new Map<number, () => string>();

  constructor(readonly list: StoredRules, readonly style: WordStyle) {}

  all(conditions: readonly RuleCondition[]): string {
    return conditions.map((each) => this.#one(each)).join(" and ");
  }

  #one(condition: RuleCondition): string {
    if (isValueCondition(condition)) return this.#test(condition, false);
    if (condition.operator === "prolog") return `Prolog proves ${this.style.value(condition.goal)}`;
    if (condition.operator === "some") return this.#some(condition);
    return this.#negation(condition.conditions);
  }

  #negation(conditions: readonly RuleCondition[]): string {
    const [only] = conditions.length === 1 ? conditions : [];
    if (only !== undefined && isValueCondition(only)) return this.#test(only, true);
    if (only?.operator === "some" && only.conditions.length === 0) return this.#some(only, "no");
    if (only?.operator === "some" && this.#enter(only)) return this.#negation(only.conditions);
    return `it is not so that (${this.all(conditions)})`;
  }

  /** Starts to speak of a related row, and tells whether there is at most one. */
  #enter(some: SomeCondition): boolean {
    const role = roleOf(some);
    let mentions = 0;
    this.#mentions.set(some.row, () => {
      if (role !== undefined) return `${this.#owner(some.from) || "the "}${this.style.name(role)}`;
      const isFirst = some.from === 0 && mentions++ === 0;
      return `${isFirst ? "some" : "that"} ${this.#rows(some, singular(some.table))}`;
    });
    return role !== undefined;
  }

  #some(some: SomeCondition, amount = "some"): string {
    const isImplied = (this.#enter(some) || some.from === 0) && some.conditions.length > 0;
    if (isImplied) return this.all(some.conditions);
    const role = roleOf(some);
    const noun = role ? this.style.name(role) : this.#rows(some, singular(some.table));
    const start = some.from === 0 ? "there is" : `${this.#mentions.get(some.from)!()} has`;
    const exists = `${start} ${amount} ${noun}`;
    return some.conditions.length === 0 ? exists : `${exists} and ${this.all(some.conditions)}`;
  }

  /** A noun for some related rows, with their key if the program joins their table in two ways. */
  #rows({ table, keys }: RelatedRows, noun: string): string {
    const ways = this.list.legend.joins.filter((join) => join.keys[0][1].table === table);
    const key = keys[0].reduce((a, b) => b.length > a.length ? b : a);
    return this.style.name(noun) + (ways.length > 1 ? ` by ${this.style.name(key)}` : "");
  }

  #owner(row: number): string {
    return row === 0 ? "" : `${this.#mentions.get(row)!()}'s `;
  }

  #subject(tested: Tested): string {
    if ("count" in tested) {
      const { count } = tested;
      return `the number of ${this.#owner(count.from)}${this.#rows(count, count.table)}`;
    }
    const part = tested.part === undefined ? "" : `the ${tested.part} of `;
    return part + this.#owner(tested.row) + columnWords(tested.column, this.style);
  }

  #test(test: ValueCondition, negated: boolean): string {
    const subject = this.#subject(test), part = "part" in test ? test.part : undefined;
    const shown = (value: Value) =>
      this.style.value(
        part === "weekday"
          ? String(value).replace(/^./, (first) => first.toUpperCase())
          : part === "month" && MONTHS[+value - 1] ||
            [value, ..."unit" in test ? [test.unit] : []].join(" "),
      );
    if (test.operator === "known") return `${subject} is ${negated ? "unknown" : "known"}`;
    if (test.operator === "in") {
      const start = !negated ? "" : test.values.length > 1 ? "neither " : "not ";
      return `${subject} is ${start}${listed(test.values.map(shown), negated ? "nor" : "or")}`;
    }
    const object = "other" in test ? this.#subject(test.other) : shown(test.value);
    const isTime = kindOfTested(test) !== "number" || part === "month";
    const [opposite] = COMPARISONS[test.operator];
    const said = (operator: Comparator) =>
      `${
        kindOfTested(test) === "date" && ON_A_DAY[operator] || COMPARISONS[operator][isTime ? 2 : 1]
      } ${object}`;
    if (!negated) return `${subject} is ${said(test.operator)}`;
    if (opposite === "") return `${subject} is not ${said(test.operator)}`;
    if (testedBy(test).every((each) => "count" in each && each.count.from === 0)) {
      return `${subject} is ${said(opposite)}`;
    }
    return `${subject} is ${said(opposite)} (or ${"other" in test ? "either is " : ""}unknown)`;
  }
}

/** A share as a percentage. Only all is 100%, and only none is 0%. */
export function percent(share: number): string {
  const gap = Math.min(share, 1 - share);
  return `${
    (100 * share).toFixed(gap > 0 ? Math.max(1, Math.min(9, -2 - Math.floor(Math.log10(gap)))) : 0)
  }%`;
}

/** A range with its ends rounded outwards, by less than a thirtieth of its width. */
export function widened(low: number, high: number): [number, number] {
  const step = 10 ** Math.floor(Math.log10((high - low) / 30));
  const tidy = (value: number) => Number(value.toPrecision(15));
  if (!(step > 0 && step < Infinity)) return [low, high];
  return [tidy(Math.floor(tidy(low / step)) * step), tidy(Math.ceil(tidy(high / step)) * step)];
}

/** A sentence names the chances of at most so many classes. */
const MOST_CHANCES = 3;

/** What a rule says of the label. */
function resultWords(list: StoredRules, rule: StoredRule, style: WordStyle): string {
  const { outcome, predicted, chances } = rule, { rarerClass } = list;
  const label = columnWords(list.label, style), unit = list.legend.label?.unit;
  if (outcome !== undefined && "estimate" in outcome) {
    const estimate = style.value(unit === undefined ? predicted : `${predicted} ${unit}`);
    return `${label} is about ${estimate}, usually ${
      widened(outcome.low, outcome.high).join(" to ")
    }`;
  }
  if (chances === undefined) return `${label} is ${style.value(predicted)}`;
  if (rarerClass !== undefined) {
    const chance = style.value(percent(chances.get(rarerClass)!));
    return `the chance that ${label} is ${style.value(rarerClass)} is ${chance}`;
  }
  const likeliest = [...chances].filter(([name]) => outcome!.counts.has(name))
    .sort(([, a], [, b]) => b - a).slice(0, MOST_CHANCES)
    .map(([name, chance]) => `${percent(chance)} for ${style.value(name)}`);
  return `${label} is ${style.value(predicted)}, with chances of ${listed(likeliest, "and")}`;
}

/** A rule as a sentence, with no counts and no full stop: its "if", if it has one, and its result. */
export function ruleWords(list: StoredRules, rule: StoredRule, style = PLAIN): string[] {
  const result = resultWords(list, rule, style);
  if (rule.conditions.length > 0) {
    return [`If ${new ConditionWords(list, style).all(rule.conditions)},`, `then ${result}`];
  }
  return [`${rule === list.rules[0] ? "In every row," : "Otherwise"} ${result}`];
}

/** A rule as a sentence with the counts of its training rows, and no full stop. */
export function ruleSentence(list: StoredRules, rule: StoredRule): string {
  const { rows, named } = rule.training ?? {}, words = ruleWords(list, rule).join(" ");
  if (rows === undefined) return words;
  return `${words} (${named === undefined ? "" : `${counted(named)} of `}${counted(rows, "row")})`;
}

/** Sentences as a numbered list. */
export function numbered(sentences: readonly string[]): string[] {
  return sentences.map((sentence, i) => `${i + 1}. ${sentence}.`);
}
