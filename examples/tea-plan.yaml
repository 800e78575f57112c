# A five-step plan from one example. Chain joins two steps, so it takes three invented predicates.
# A state is k(Kettle, Cup).
background: |
  fill(k(empty, C), k(cold, C)).
  boil(k(cold, C), k(hot, C)).
  pour(k(hot, empty), k(empty, water)).
  steep(k(K, water), k(K, tea)).
  sweeten(k(K, tea), k(K, sweet_tea)).
  rinse(k(K, _), k(K, empty)).
positives: |
  make_tea(k(empty, empty), k(empty, sweet_tea)).
metarules: [chain]
options: { learner: dynamic, max-invented: 3 }
