/** Ordered sets. */
export const SETS: string = String.raw`
list_to_ord_set(List, Set) :- sort(List, Set).
is_ordset(Set) :- is_list(Set), sort(Set, Sorted), Set == Sorted.
ord_empty([]).
ord_memberchk(X, [Y|Ys]) :- compare(Order, X, Y), ( Order = (>) -> ord_memberchk(X, Ys) ; Order = (=) ).
ord_add_element(Set, X, Larger) :- '$combine'(Set, [X], keep(yes,yes,yes), Larger).
ord_del_element(Set, X, Smaller) :- '$combine'(Set, [X], keep(yes,no,no), Smaller).
ord_selectchk(X, Set, Rest) :-
  ( var(Set) -> \+ ord_memberchk(X, Rest), ord_add_element(Rest, X, Set)
  ; ord_memberchk(X, Set), ord_del_element(Set, X, Rest) ).
ord_union(Sets, Union) :- append(Sets, All), sort(All, Union).
ord_union(As, Bs, Union) :- '$whole'(As), '$combine'(As, Bs, keep(yes,yes,yes), Union).
ord_intersection(As, Bs, Both) :- '$combine'(As, Bs, keep(no,yes,no), Both).
ord_subtract(As, Bs, Rest) :- '$whole'(As), '$combine'(As, Bs, keep(yes,no,no), Rest).
ord_symdiff(As, Bs, Either) :- '$combine'(As, Bs, keep(yes,no,yes), Either).
ord_subset(As, Bs) :- '$combine'(As, Bs, keep(yes,no,no), []).
ord_seteq(As, Bs) :- As == Bs.
ord_disjoint(As, Bs) :- \+ ord_intersect(As, Bs).
ord_intersect(As, Bs) :- ord_intersection(As, Bs, Both), !, Both \== [].
'$combine'([], Bs, keep(_,_,Right), Set) :- ( Right == yes -> Set = Bs ; Set = [] ).
'$combine'([A|As], [], keep(Left,_,_), Set) :- ( Left == yes -> Set = [A|As] ; Set = [] ).
'$combine'([A|As], [B|Bs], Keep, Set) :-
  compare(Order, A, B), Keep = keep(Left,Both,Right),
  ( Order = (<) -> '$keep'(Left, A, Set, Rest), '$combine'(As, [B|Bs], Keep, Rest)
  ; Order = (>) -> '$keep'(Right, B, Set, Rest), '$combine'([A|As], Bs, Keep, Rest)
  ; '$keep'(Both, A, Set, Rest), '$combine'(As, Bs, Keep, Rest) ).
'$keep'(yes, X, [X|Rest], Rest).
'$keep'(no, _, Rest, Rest).
`;
