/** Association lists, as AVL trees `t(Key, Value, Height, Left, Right)`. */
export const ASSOC: string = String.raw`
empty_assoc(t).
is_assoc(Assoc) :- nonvar(Assoc), '$in_order'(Assoc, Pairs, []), pairs_keys(Pairs, Keys), is_ordset(Keys).
'$tree'(Assoc) :- ( nonvar(Assoc), ( Assoc = t ; Assoc = t(_,_,_,_,_) ) -> true ; must_be(nonvar, Assoc), type_error(assoc, Assoc) ).
get_assoc(Key, Assoc, Value) :- '$tree'(Assoc), '$get'(Assoc, Key, Value).
get_assoc(Key, Old, Value, New, NewValue) :- get_assoc(Key, Old, Value), '$put'(Old, Key, NewValue, New).
'$get'(t(K,V,_,L,R), Key, Value) :-
  compare(Order, Key, K),
  ( Order = (<) -> '$get'(L, Key, Value) ; Order = (>) -> '$get'(R, Key, Value) ; Value = V ).
put_assoc(Key, Old, Value, New) :- '$tree'(Old), '$put'(Old, Key, Value, New).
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
ord_list_to_assoc(Pairs, Assoc) :-
  ( sort(1, @<, Pairs, Sorted), Sorted == Pairs -> list_to_assoc(Pairs, Assoc)
  ; domain_error(key_ordered_pairs, Pairs) ).
map_assoc(Goal, Assoc) :- assoc_to_values(Assoc, Values), maplist(Goal, Values).
map_assoc(Goal, Old, New) :- '$tree'(Old), '$map_tree'(Old, Goal, New).
'$map_tree'(t, _, t).
'$map_tree'(t(K,V,H,L,R), Goal, t(K,W,H,L1,R1)) :-
  '$map_tree'(L, Goal, L1), call(Goal, V, W), '$map_tree'(R, Goal, R1).
min_assoc(Assoc, Key, Value) :-
  '$tree'(Assoc), Assoc = t(K,V,_,L,_), ( L == t -> Key-Value = K-V ; min_assoc(L, Key, Value) ).
max_assoc(Assoc, Key, Value) :-
  '$tree'(Assoc), Assoc = t(K,V,_,_,R), ( R == t -> Key-Value = K-V ; max_assoc(R, Key, Value) ).
del_min_assoc(Old, Key, Value, New) :- min_assoc(Old, Key, Value), del_assoc(Key, Old, _, New).
del_max_assoc(Old, Key, Value, New) :- max_assoc(Old, Key, Value), del_assoc(Key, Old, _, New).
del_assoc(Key, Old, Value, New) :-
  '$tree'(Old), Old = t(K,V,_,L,R), compare(Order, Key, K),
  ( Order = (<) -> del_assoc(Key, L, Value, L1), '$balance'(K, V, L1, R, New)
  ; Order = (>) -> del_assoc(Key, R, Value, R1), '$balance'(K, V, L, R1, New)
  ; Value = V, ( del_min_assoc(R, K1, V1, R1) -> '$balance'(K1, V1, L, R1, New) ; New = L ) ).
`;
