% A problem for Aleph: a crate is ready to ship when it holds a red fruit that is firm.
:- modeh(1, ready(+crate)).
:- modeb(*, holds(+crate,-fruit)).
:- modeb(1, colour(+fruit,#colour)).
:- modeb(1, firm(+fruit)).

:- determination(ready/1, holds/2).
:- determination(ready/1, colour/2).
:- determination(ready/1, firm/1).

:- set(clauselength, 4).
:- set(noise, 0).

holds(c1,f1). colour(f1,red). firm(f1).
holds(c2,f2). colour(f2,green). firm(f2).
holds(c2,f3). colour(f3,red). firm(f3).
holds(c3,f4). colour(f4,red). firm(f4).
holds(c3,f5). colour(f5,yellow).
holds(c4,f6). colour(f6,red).
holds(c4,f7). colour(f7,red). firm(f7).
holds(c5,f8). colour(f8,green).
holds(c5,f9). colour(f9,red). firm(f9).
holds(c6,f10). colour(f10,red). firm(f10).
holds(c6,f11). colour(f11,yellow). firm(f11).
holds(c7,f12). colour(f12,red).
holds(c8,f13). colour(f13,green). firm(f13).
holds(c9,f14). colour(f14,red).
holds(c9,f15). colour(f15,green). firm(f15).
holds(c10,f16). colour(f16,yellow). firm(f16).
holds(c10,f17). colour(f17,red).
holds(c11,f18). colour(f18,yellow).
holds(c12,f19). colour(f19,green). firm(f19).
holds(c12,f20). colour(f20,yellow). firm(f20).
