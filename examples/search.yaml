# The search baseline finds a smallest program. Here it defines even numbers by inventing odd ones.
background: |
  previous(s(N), N).
positives: |
  even(s(s(0))).
  even(s(s(s(s(0))))).
  even(s(s(s(s(s(s(0))))))).
  even(s(s(s(s(s(s(s(s(0))))))))).
negatives: |
  even(s(0)).
  even(s(s(s(0)))).
metarules:
  - "P(X)"
  - "P(x) :- Q(x,y), R(y)"
options: { learner: search }
