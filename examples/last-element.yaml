# A recursive program from one example. No example shows the base case: dynamic learning finds it
# inside the proof.
background: |
  first([X|_], X).
  rest([_|Xs], Xs).
  empty([]).
positives: |
  final([c,h,o,c,o,l,a,t,e], e).
metarules:
  - tailrec
  - "P(x,y) :- Q(x,z), R(z), S(x,y)"
options: { learner: dynamic }
