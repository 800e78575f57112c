/** Ordered sets, and association lists as AVL trees `t(Key, Value, Height, Left, Right)`. */
export const SETS: string = String.raw`
list_to_ord_set(List, Set) :- sort(List, Set).
is_ordset(Set) :- is_list(Set), sort(Set, Sorted), Set == Sorted.
ord_empty([]).
ord_memberchk(X, [Y|Ys]) :- compare(Order, X, Y), ( Order = (>) -> ord_memberchk(X, Ys) ; Order = (=) ).
ord_add_element(Set, X, Larger) :- ord_union(Set, [X], Larger).
ord_del_element(Set, X, Smaller) :- ord_subtract(Set, [X], Smaller).
ord_selectchk(X, Set, Rest) :-
  ( var(Set) -> \+ ord_memberchk(X, Rest), ord_add_element(Rest, X, Set)
  ; ord_memberchk(X, Set), ord_del_element(Set, X, Rest) ).
ord_union(Sets, Union) :- append(Sets, All), sort(All, Union).
ord_union(As, Bs, Union) :- '$combine'(As, Bs, keep(yes,yes,yes), Union).
ord_intersection(As, Bs, Both) :- '$combine'(As, Bs, keep(no,yes,no), Both).
ord_subtract(As, Bs, Rest) :- '$combine'(As, Bs, keep(yes,no,no), Rest).
ord_symdiff(As, Bs, Either) :- '$combine'(As, Bs, keep(yes,no,yes), Either).
ord_subset(As, Bs) :- ord_subtract(As, Bs, []).
ord_disjoint(As, Bs) :- ord_intersection(As, Bs, []).
ord_intersect(As, Bs) :- \+ ord_disjoint(As, Bs).
'$combine'([], Bs, keep(_,_,Right), Set) :- ( Right == yes -> Set = Bs ; Set = [] ).
'$combine'([A|As], [], keep(Left,_,_), Set) :- ( Left == yes -> Set = [A|As] ; Set = [] ).
'$combine'([A|As], [B|Bs], Keep, Set) :-
  compare(Order, A, B), Keep = keep(Left,Both,Right),
  ( Order = (<) -> '$keep'(Left, A, Set, Rest), '$combine'(As, [B|Bs], Keep, Rest)
  ; Order = (>) -> '$keep'(Right, B, Set, Rest), '$combine'([A|As], Bs, Keep, Rest)
  ; '$keep'(Both, A, Set, Rest), '$combine'(As, Bs, Keep, Rest) ).
'$keep'(yes, X, [X|Rest], Rest).
'$keep'(no, _, Rest, Rest).
empty_assoc(t).
get_assoc(Key, Assoc, Value) :- must_be(nonvar, Assoc), '$get'(Assoc, Key, Value).
'$get'(t(K,V,_,L,R), Key, Value) :-
  compare(Order, Key, K),
  ( Order = (<) -> '$get'(L, Key, Value) ; Order = (>) -> '$get'(R, Key, Value) ; Value = V ).
put_assoc(Key, Old, Value, New) :- must_be(nonvar, Old), '$put'(Old, Key, Value, New).
'$put'(t, Key, Value, t(Key,Value,1,t,t)).
'$put'(t(K,V,H,L,R), Key, Value, New) :-
  compare(Order, Key, K),
  ( Order = (<) -> '$put'(L, Key, Value, L1), '$balance'(K, V, L1, R, New)
  ; Order = (>) -> '$put'(R, Key, Value, R1), '$balance'(K, V, L, R1, New)
  ; New = t(K,Value,H,L,R) ).
'$height'(t, 0).
'$height'(t(_,_,H,_,_), H).
'$lean'(L, R, Lean) :- '$height'(L, HL), '$height'(R, HR), Lean is HR - HL.
'$node'(K, V, L, R, t(K,V,H,L,R)) :- '$height'(L, HL), '$height'(R, HR), H is max(HL, HR) + 1.
'$raise_left'(t(K,V,_,t(K1,V1,_,A,B),C), New) :- '$node'(K, V, B, C, R), '$node'(K1, V1, A, R, New).
'$raise_right'(t(K,V,_,A,t(K1,V1,_,B,C)), New) :- '$node'(K, V, A, B, L), '$node'(K1, V1, L, C, New).
'$balance'(K, V, L, R, New) :-
  '$lean'(L, R, Lean),
  ( Lean < -1 -> L = t(_,_,_,A,B), '$lean'(A, B, Inner),
    ( Inner > 0 -> '$raise_right'(L, L1) ; L1 = L ), '$raise_left'(t(K,V,_,L1,R), New)
  ; Lean > 1 -> R = t(_,_,_,A,B), '$lean'(A, B, Inner),
    ( Inner < 0 -> '$raise_left'(R, R1) ; R1 = R ), '$raise_right'(t(K,V,_,L,R1), New)
  ; '$node'(K, V, L, R, New) ).
list_to_assoc(Pairs, Assoc) :-
  must_be(list, Pairs), sort(1, @<, Pairs, Sorted),
  ( same_length(Pairs, Sorted) -> foldl('$put_pair', Sorted, t, Assoc)
  ; domain_error(unique_key_pairs, Pairs) ).
'$put_pair'(K-V, Old, New) :- '$put'(Old, K, V, New).
assoc_to_list(Assoc, Pairs) :- must_be(nonvar, Assoc), '$in_order'(Assoc, Pairs, []).
'$in_order'(t, Rest, Rest).
'$in_order'(t(K,V,_,L,R), Pairs, Rest) :- '$in_order'(L, Pairs, [K-V|More]), '$in_order'(R, More, Rest).
assoc_to_keys(Assoc, Keys) :- assoc_to_list(Assoc, Pairs), pairs_keys(Pairs, Keys).
assoc_to_values(Assoc, Values) :- assoc_to_list(Assoc, Pairs), pairs_values(Pairs, Values).
gen_assoc(Key, Assoc, Value) :- assoc_to_list(Assoc, Pairs), member(Key-Value, Pairs).
`;
