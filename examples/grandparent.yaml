# A first problem: a grandparent is a parent's parent.
background: |
  mother(ann, bob).
  mother(ann, cleo).
  mother(cleo, dev).
  mother(gia, eli).
  father(hal, bob).
  father(hal, cleo).
  father(bob, eli).
  father(bob, fay).

  parent(X, Y) :- mother(X, Y).
  parent(X, Y) :- father(X, Y).
positives:
  - grandparent(ann, dev)
  - grandparent(ann, eli)
  - grandparent(hal, dev)
  - grandparent(hal, fay)
negatives:
  - grandparent(ann, bob)
  - grandparent(bob, eli)
  - grandparent(gia, fay)
  - grandparent(dev, ann)
predicates: [parent/2]
metarules: [identity, chain]
