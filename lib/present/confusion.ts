/** The part of a report that compares true and predicted classes. */
import { counted } from "../logic/counted.ts";
import type { ClassMeasures } from "../tabular/measures.ts";
import { type Content, firstOf, markup, section } from "./page.ts";
import { percent } from "./words.ts";

/** A matrix of more classes is set in small type, and one of more than the second number is a list. */
const FEW_CLASSES = 6, MOST_CLASSES = 26;

/** The most mistakes in such a list. */
const MOST_MISTAKES = 20;

function matrix({ classes, confusion }: ClassMeasures): Content {
  const lines = classes.map(({ class: name, rows }, i) => {
    const cells = confusion[i].map((count, j) =>
      count === 0
        ? markup`<td class="none">0</td>`
        : markup`<td class="${i === j ? "right" : "wrong"}" style="--depth:${
          Math.round(15 + 35 * count / rows)
        }%">${counted(count)}</td>`
    );
    return markup`<tr><th scope="row">${name}</th>${cells}</tr>\n`;
  });
  const isLarge = classes.length > FEW_CLASSES;
  const turnsNames = isLarge && classes.some((each) => each.class.length > 3);
  return markup`<table class="matrix${isLarge && " large"}${turnsNames && " turned"}">
    <tr><td></td><th class="side" colspan="${classes.length}">Predicted</th></tr>
    <tr><th class="side">True</th>${
    classes.map((each) => markup`<th scope="col">${each.class}</th>`)
  }</tr>
    ${lines}</table>`;
}

function mistakes({ classes, confusion }: ClassMeasures): Content {
  const cells = confusion.flatMap((row, i) =>
    row.flatMap((count, j) => i !== j && count > 0 ? [{ count, i, j }] : [])
  ).sort((a, b) => b.count - a.count);
  const name = (i: number) => markup`<bdi class="value">${classes[i].class}</bdi>`;
  return markup`<p class="note">There are too many classes for a matrix. These mistakes are the commonest.</p>${
    firstOf(cells, MOST_MISTAKES, ({ count, i, j }) =>
      markup`<p>${name(i)} is taken for ${name(j)} in ${counted(count, "row")}.</p>`)
  }`;
}

/** The confusion matrix, and each class's precision and recall. */
export function confusionSection(score: ClassMeasures): Content {
  const scores = score.classes.map(({ class: name, rows, recall, precision }) =>
    markup`<tr><th scope="row">${name}</th><td>${counted(rows)}</td>${
      [recall, precision].map((share) => markup`<td>${share === null ? "–" : percent(share)}</td>`)
    }</tr>\n`
  );
  return section(
    "Confusion matrix",
    "How many rows of each true class get each prediction.",
    markup`<div class="beside"><div class="wide">${
      (score.classes.length > MOST_CLASSES ? mistakes : matrix)(score)
    }</div><div class="wide"><table class="scores">
      <thead><tr><th>Class</th><th>Rows</th><th>Recall</th><th>Precision</th></tr></thead>${scores}</table>
      <p class="note">Recall is the share of a class that the rules find. Precision is how often they are right when they give it.</p>
      </div></div>`,
  );
}
