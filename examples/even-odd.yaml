# Two targets that call each other, over all the natural numbers. No rule explains even(0),
# so it stays as a fact.
background: |
  previous(N, M) :- succ(M, N).
positives: [even(0), even(2), even(4), odd(1), odd(3), odd(5)]
negatives: [even(1), even(3), even(5), odd(0), odd(2), odd(4)]
metarules:
  - "P(x) :- Q(x,y), R(y)"
