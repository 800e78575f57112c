/** The style sheet of a report. Blue and orange stay apart for colour-blind readers, and in grey print. */
export const STYLE = `
:root { --ink: #1b2430; --soft: #566170; --line: #dde2e8; --tint: #f3f5f8; --right: #2563a8; --wrong: #f0953a; }
* { box-sizing: border-box; print-color-adjust: exact; }
body { margin: 0; color: var(--ink); background: #fff; font: 16px/1.5 Inter, system-ui, sans-serif;
  overflow-wrap: anywhere; -webkit-text-size-adjust: 100%; }
main { max-width: 52rem; margin: auto; padding: clamp(1.25rem, 5vw, 3rem) clamp(1rem, 4vw, 2rem); }
h1 { margin: 0; font-size: clamp(1.6rem, 5vw, 2.1rem); line-height: 1.2; letter-spacing: -.02em; }
h2 { margin: 0; font-size: 1.2rem; break-after: avoid; }
p { margin: 0; }
section, footer { margin-top: 2.25rem; }
code, pre { font: .85rem/1.6 ui-monospace, Menlo, Consolas, monospace; }
pre { margin: .5rem 0; padding: .75rem; border-radius: 6px; background: var(--tint); white-space: pre-wrap; }
.lead { margin: .2rem 0 .9rem; color: var(--soft); break-after: avoid; }
.note { margin-top: .4rem; color: var(--soft); font-size: .85rem; }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(6rem, 1fr)); gap: .6rem; margin: 1.25rem 0; }
.figures div { padding: clamp(.6rem, 2vw, 1rem); border-radius: 8px; background: var(--tint); }
dt { font-size: clamp(1.25rem, 5vw, 1.8rem); font-weight: 700; line-height: 1.2; }
.figures div:first-child dt { color: var(--right); }
dd { margin: .15rem 0 0; color: var(--soft); font-size: .85rem; line-height: 1.35; }
aside { padding: .7rem 1rem; border-left: 4px solid var(--wrong); background: #fff7ed; font-size: .9rem; }
aside h2 { font-size: 1em; }
aside p + p { margin-top: .4rem; }
.rule { display: grid; grid-template-columns: 1.7rem minmax(0, 1fr); gap: .7rem; padding: 1rem 0;
  border-top: 1px solid var(--line); break-inside: avoid; }
.number { height: 1.7rem; border-radius: 1rem; background: var(--ink); color: #fff; font-size: .8rem;
  font-weight: 600; line-height: 1.7rem; text-align: center; white-space: nowrap; }
.sentence { font-size: 1.05rem; line-height: 1.6; }
.name { font-weight: 600; }
.value { padding: 0 .25em; border-radius: 4px; background: #e6eef8; color: #17477d; font-weight: 600;
  -webkit-box-decoration-break: clone; box-decoration-break: clone; }
svg { display: block; width: 100%; margin-top: .6rem; overflow: visible; }
svg text { fill: var(--soft); font-size: .75rem; }
.bar { height: 14px; border-radius: 3px; overflow: hidden; }
.track { fill: var(--tint); }
.earlier { fill: var(--line); }
.covered { fill: var(--soft); }
.pictures { display: grid; grid-template-columns: repeat(auto-fit, minmax(15rem, 1fr)); gap: 0 1.5rem; }
.band { fill: #d3e1f3; }
.estimate { stroke: var(--ink); stroke-width: 2; }
circle { fill-opacity: .75; }
.right { --colour: var(--right); fill: var(--right); }
.wrong { --colour: var(--wrong); fill: var(--wrong); }
.counts { display: flex; flex-wrap: wrap; gap: 0 1rem; margin-top: .35rem; color: var(--soft); font-size: .875rem; }
.counts b { color: var(--ink); font-weight: 600; }
.key::before { content: ""; display: inline-block; width: .7em; height: .7em; margin-right: .35em;
  border-radius: 2px; background: var(--colour); }
summary { padding: .35rem 0; color: var(--right); font-size: .875rem; cursor: pointer; }
.scroll { max-height: 26rem; overflow: auto; }
table { border-collapse: collapse; font-size: .85rem; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
th, td { padding: .3rem .6rem; border-bottom: 1px solid var(--line); text-align: left; }
th { font-weight: 600; }
.rows { min-width: 100%; white-space: nowrap; }
.rows thead th { position: sticky; top: 0; background: var(--tint); }
.rows .wrong { background: #fff7ed; }
.rows .wrong td:first-child { box-shadow: inset 3px 0 var(--wrong); }
.matrix { font-size: .9rem; break-inside: avoid; }
.matrix th, .matrix td { padding: .55rem clamp(.4rem, 2vw, 1.1rem); border: 2px solid #fff; text-align: center; }
.matrix tr > :first-child { padding-left: 0; text-align: left; }
.matrix .side { color: var(--soft); font-size: .85em; font-weight: 400; }
.matrix.large th, .matrix.large td { padding: .2rem .35rem; font-size: .75rem; }
.matrix td.right, .matrix td.wrong { background: color-mix(in srgb, var(--colour) var(--depth), #fff); font-weight: 600; }
.turned [scope=col] { writing-mode: vertical-rl; max-height: 9rem; text-align: right; }
.matrix .none { background: var(--tint); color: var(--soft); }
.beside { display: flex; flex-wrap: wrap; gap: 1.25rem 2.5rem; align-items: end; break-inside: avoid; }
.wide { max-width: 100%; overflow-x: auto; }
.wide:last-child { flex: 1 1 16rem; }
.scores { width: 100%; }
.scores tr > :not(:first-child) { text-align: right; }
.calls { display: grid; grid-template-columns: fit-content(45%) 1rem 1fr; gap: .6rem; align-items: baseline; }
.chips { display: flex; flex-wrap: wrap; gap: .35rem; }
.chip { padding: .1rem .5rem; border: 1px solid var(--line); border-radius: 6px; background: var(--tint); }
.chip.own { border-color: var(--right); background: var(--right); color: #fff; }
.chips .note { flex-basis: 100%; }
.proof { margin: 0; padding: 0; list-style: none; }
.proof .proof { margin-left: .3rem; padding-left: .7rem; border-left: 1px solid #b9c2cd; }
.proof small { color: var(--soft); white-space: nowrap; }
.miss { padding: .6rem 0; border-top: 1px solid var(--line); break-inside: avoid; }
.printed { display: none; }
@media (max-width: 32rem) {
  .figures { grid-template-columns: auto 1fr; gap: .5rem 1rem; padding: .8rem 1rem; border-radius: 8px;
    background: var(--tint); align-items: center; }
  .figures div { display: contents; }
  dt { font-size: 1.35rem; white-space: nowrap; }
}
@page { margin: 16mm; }
@media print {
  html { font-size: 13px; }
  body { font-size: 1rem; }
  main { max-width: none; padding: 0; }
  details::details-content { content-visibility: visible; }
  summary, .rows tbody tr:nth-child(n+6), footer details, .onscreen { display: none; }
  .printed { display: block; }
  .scroll { max-height: none; margin-top: .4rem; overflow: visible; }
  .rows { white-space: normal; overflow-wrap: anywhere; }
  .matrix th, .scores th { overflow-wrap: anywhere; }
  .rows th, .rows td { padding: .15rem .4rem; }
}
`;
