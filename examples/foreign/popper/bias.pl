head_pred(nutty,1).
body_pred(holds,2).
body_pred(P,1) :- kind(P).
kind(nut).
kind(herb).

type(nutty,(dish,)).
type(holds,(dish,food)).
type(P,(food,)) :- kind(P).

direction(nutty,(in,)).
direction(holds,(in,out)).
direction(P,(in,)) :- kind(P).
