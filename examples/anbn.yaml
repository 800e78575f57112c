# The language a^n b^n. Chain has two body literals and the grammar needs three, so dynamic
# learning invents a predicate. Add --unfold to see the grammar without it.
background: |
  a --> [a].
  b --> [b].
positives: |
  s([a,b], []).
  s([a,a,b,b], []).
  s([a,a,a,b,b,b], []).
negatives: |
  s([a,a], []).
  s([b,b], []).
  s([a,a,b], []).
  s([a,b,b], []).
metarules: [chain]
options: { learner: dynamic, max-invented: 1 }
