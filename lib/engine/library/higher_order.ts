/** Predicates that call goals. `system:` keeps a goal that is passed on from reaching user code. */
export const HIGHER_ORDER: string = String.raw`
once(Goal) :- ( Goal -> true ).
ignore(Goal) :- ( Goal -> true ; true ).
not(Goal) :- \+ Goal.
forall(Condition, Action) :- \+ ( Condition, \+ Action ).
apply(Closure, Args) :- Goal =.. [call,Closure|Args], Goal.
'^'(_, Goal) :- Goal.
time(Goal) :- Goal.
maplist(G, As) :- '$map'(As, G).
maplist(G, As, Bs) :- '$map'(As, Bs, G).
maplist(G, As, Bs, Cs) :- '$map'(As, Bs, Cs, G).
maplist(G, As, Bs, Cs, Ds) :- '$map'(As, Bs, Cs, Ds, G).
'$map'([], _).
'$map'([A|As], G) :- call(G, A), '$map'(As, G).
'$map'([], [], _).
'$map'([A|As], [B|Bs], G) :- call(G, A, B), '$map'(As, Bs, G).
'$map'([], [], [], _).
'$map'([A|As], [B|Bs], [C|Cs], G) :- call(G, A, B, C), '$map'(As, Bs, Cs, G).
'$map'([], [], [], [], _).
'$map'([A|As], [B|Bs], [C|Cs], [D|Ds], G) :- call(G, A, B, C, D), '$map'(As, Bs, Cs, Ds, G).
foldl(G, As, V0, V) :- '$fold'(As, G, V0, V).
foldl(G, As, Bs, V0, V) :- '$fold'(As, Bs, G, V0, V).
foldl(G, As, Bs, Cs, V0, V) :- '$fold'(As, Bs, Cs, G, V0, V).
'$fold'([], _, V, V).
'$fold'([A|As], G, V0, V) :- call(G, A, V0, V1), '$fold'(As, G, V1, V).
'$fold'([], [], _, V, V).
'$fold'([A|As], [B|Bs], G, V0, V) :- call(G, A, B, V0, V1), '$fold'(As, Bs, G, V1, V).
'$fold'([], [], [], _, V, V).
'$fold'([A|As], [B|Bs], [C|Cs], G, V0, V) :- call(G, A, B, C, V0, V1), '$fold'(As, Bs, Cs, G, V1, V).
scanl(G, As, V0, [V0|Vs]) :- '$scan'(As, G, V0, Vs).
'$scan'([], _, _, []).
'$scan'([A|As], G, V0, [V|Vs]) :- call(G, A, V0, V), '$scan'(As, G, V, Vs).
include(G, List, In) :- partition(G, List, In, _).
exclude(G, List, Out) :- partition(G, List, _, Out).
partition(G, List, In, Out) :- '$partition'(List, G, In, Out).
partition(G, List, Less, Equal, Greater) :-
  map_list_to_pairs(G, List, Pairs), pairs_keys(Pairs, Orders), must_be(list(oneof([<,=,>])), Orders),
  maplist('$with_key'(Pairs), [<,=,>], [Less,Equal,Greater]).
'$with_key'(Pairs, Key, Values) :- include(system:subsumes_term(Key-_), Pairs, Kept), pairs_values(Kept, Values).
'$partition'([], _, [], []).
'$partition'([X|Xs], G, In, Out) :-
  ( call(G, X) -> In = [X|Ins], Out = Outs ; In = Ins, Out = [X|Outs] ), '$partition'(Xs, G, Ins, Outs).
convlist(G, As, Bs) :- '$convert'(As, G, Bs).
'$convert'([], _, []).
'$convert'([A|As], G, Bs) :- ( call(G, A, B) -> Bs = [B|Rest] ; Bs = Rest ), '$convert'(As, G, Rest).
predsort(G, List, Sorted) :- '$whole'(List), length(List, N), '$sort_front'(N, G, List, _, Found), !, Sorted = Found.
'$sort_front'(0, _, List, List, []) :- !.
'$sort_front'(1, _, [X|Rest], Rest, [X]) :- !.
'$sort_front'(N, G, List, Rest, Sorted) :-
  Left is N // 2, Right is N - Left, '$sort_front'(Left, G, List, Middle, As),
  '$sort_front'(Right, G, Middle, Rest, Bs), '$merge_by'(As, Bs, G, Sorted).
'$merge_by'([], Bs, _, Bs) :- !.
'$merge_by'(As, [], _, As) :- !.
'$merge_by'([A|As], [B|Bs], G, Merged) :-
  call(G, Order, A, B), !,
  ( Order = (<) -> Merged = [A|Rest], '$merge_by'(As, [B|Bs], G, Rest)
  ; Order = (>) -> Merged = [B|Rest], '$merge_by'([A|As], Bs, G, Rest)
  ; Order = (=), Merged = [A|Rest], '$merge_by'(As, Bs, G, Rest) ).
'>>'(Ps, Body) :- '$lambda'(Ps, Body, []).
'>>'(Ps, Body, A) :- '$lambda'(Ps, Body, [A]).
'>>'(Ps, Body, A, B) :- '$lambda'(Ps, Body, [A,B]).
'>>'(Ps, Body, A, B, C) :- '$lambda'(Ps, Body, [A,B,C]).
'>>'(Ps, Body, A, B, C, D) :- '$lambda'(Ps, Body, [A,B,C,D]).
'>>'(Ps, Body, A, B, C, D, E) :- '$lambda'(Ps, Body, [A,B,C,D,E]).
'$lambda'(Head, Body, Args) :-
  ( nonvar(Head), Head = Free/Ps -> true ; Ps = Head ),
  must_be(list, Ps), copy_term(Free-Ps-Body, Free-Fresh-Goal),
  ( same_length(Ps, Taken), append(Taken, Rest, Args) -> Fresh = Taken, apply(Goal, Rest)
  ; domain_error(lambda_parameters, Head>>Body) ).
`;
