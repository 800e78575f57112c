# Higher-order background: find the operation to map over a list. In the metarule, F stands
# for a constant, here the name of a predicate.
background: |
  operation(double).
  operation(square).
  operation(negate).

  double(X, Y) :- Y is 2 * X.
  square(X, Y) :- Y is X * X.
  negate(X, Y) :- Y is -X.

  map(Xs, Ys, F) :- operation(F), maplist(F, Xs, Ys).
positives: |
  squares([1, 2, 3], [1, 4, 9]).
  squares([2], [4]).
  squares([5, 0], [25, 0]).
negatives: |
  squares([3], [6]).
  squares([1, 2], [-1, -2]).
predicates: [map/3]
metarules:
  - "P(x,y) :- Q(x,y,F)"
