% A file for Metagol: a trip of two legs, each by rail or by ferry.
:- use_module(metagol).

metagol:max_clauses(3).

body_pred(rail/2).
body_pred(ferry/2).

metarule([P,Q], [P,A,B], [[Q,A,B]]).
metarule([P,Q,R], [P,A,B], [[Q,A,C],[R,C,B]]).

rail(lund, 'Malmö').
rail('Malmö', ystad).
rail(kiel, hamburg).
ferry(ystad, 'Rønne').
ferry('Rønne', sassnitz).
ferry(oslo, kiel).

:- Pos = [trip(lund,ystad), trip('Malmö','Rønne'), trip(ystad,sassnitz), trip(oslo,hamburg)],
   Neg = [trip(lund,'Malmö'), trip(oslo,kiel)],
   learn(Pos, Neg).
