/** Predicates on lists. Those that are logical use no cut or test, so calls of them stay pure. */
export const LISTS: string = String.raw`
member(X, [H|T]) :- '$member'(T, H, X).
'$member'(_, X, X).
'$member'([H|T], _, X) :- '$member'(T, H, X).
append([], Back, Back).
append([X|Front], Back, [X|Whole]) :- append(Front, Back, Whole).
append(Lists, Whole) :- must_be(list, Lists), '$concatenate'(Lists, Whole).
'$concatenate'([], []).
'$concatenate'([List|Lists], Whole) :- append(List, Rest, Whole), '$concatenate'(Lists, Rest).
prefix(Front, Whole) :- append(Front, _, Whole).
select(X, [X|Rest], Rest).
select(X, [Y|List], [Y|Rest]) :- select(X, List, Rest).
select(X, [X|Rest], Y, [Y|Rest]).
select(X, [Z|Xs], Y, [Z|Ys]) :- select(X, Xs, Y, Ys).
selectchk(X, List, Rest) :- select(X, List, Found), !, Rest = Found.
selectchk(X, Xs, Y, Ys) :- select(X, Xs, Y, Ys), !.
nextto(X, Y, [X,Y|_]).
nextto(X, Y, [_|List]) :- nextto(X, Y, List).
last([X|Rest], Last) :- '$last'(Rest, X, Last).
'$last'([], X, X).
'$last'([X|Rest], _, Last) :- '$last'(Rest, X, Last).
same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).
reverse(List, Reversed) :- '$reverse'(List, Reversed, [], Reversed).
'$reverse'([], [], Done, Done).
'$reverse'([X|Xs], [_|Room], Done, Reversed) :- '$reverse'(Xs, Room, [X|Done], Reversed).
permutation(Xs, Ys) :-
  '$list_or_partial'(Xs), '$list_or_partial'(Ys),
  ( is_list(Ys), \+ is_list(Xs) -> same_length(Ys, Xs) ; same_length(Xs, Ys) ), '$permute'(Xs, Ys).
'$list_or_partial'(List) :- '$list_end'(List, End), ( End \= [] -> type_error(list, List) ; true ).
'$permute'([], []).
'$permute'([X|Xs], [Y|Ys]) :- select(Y, [X|Xs], Rest), '$permute'(Rest, Ys).
delete([], _, []).
delete([X|Xs], Unwanted, Kept) :-
  ( X \= Unwanted -> Kept = [X|Rest] ; Kept = Rest ), delete(Xs, Unwanted, Rest).
nth0(Index, List, X) :- '$nth'(0, Index, List, X).
nth0(Index, List, X, Rest) :- '$from'(nonneg, Index), '$nth'(0, Index, List, X, Rest).
nth1(Index, List, X) :- '$nth'(1, Index, List, X).
nth1(Index, List, X, Rest) :- '$from'(positive_integer, Index), '$nth'(1, Index, List, X, Rest).
'$from'(Type, Index) :- ( var(Index) -> true ; must_be(Type, Index) ).
'$nth'(Base, Index, List, X) :- '$nth'(Base, Index, List, X, _).
'$nth'(Base, Index, List, X, Rest) :- var(Index), !, '$find_nth'(List, Base, Index, X, Rest).
'$nth'(Base, Index, List, X, Rest) :-
  must_be(integer, Index), Skip is Index - Base, Skip >= 0, '$skip'(Skip, List, X, Rest).
'$find_nth'([X|Rest], Index, Index, X, Rest).
'$find_nth'([Y|List], At, Index, X, [Y|Rest]) :- Next is At + 1, '$find_nth'(List, Next, Index, X, Rest).
'$skip'(0, List, X, Rest) :- !, List = [X|Rest].
'$skip'(N, [Y|List], X, [Y|Rest]) :- M is N - 1, '$skip'(M, List, X, Rest).
flatten(Tree, Flat) :- '$flatten'(Tree, Leaves, []), Flat = Leaves.
'$flatten'(X, [X|Rest], Rest) :- var(X), !.
'$flatten'([], Rest, Rest) :- !.
'$flatten'([X|Xs], Leaves, Rest) :- !, '$flatten'(X, Leaves, More), '$flatten'(Xs, More, Rest).
'$flatten'(X, [X|Rest], Rest).
proper_length(List, Length) :- is_list(List), length(List, Found), Length = Found.
sum_list(Numbers, Sum) :- '$whole'(Numbers), '$sum'(Numbers, 0, Sum).
sumlist(Numbers, Sum) :- sum_list(Numbers, Sum).
'$sum'([], Sum, Sum).
'$sum'([X|Xs], Before, Sum) :- After is Before + X, '$sum'(Xs, After, Sum).
max_list(List, Max) :- '$whole'(List), List = [X|Xs], foldl('$max', Xs, X, Max).
min_list(List, Min) :- '$whole'(List), List = [X|Xs], foldl('$min', Xs, X, Min).
'$max'(X, Y, Max) :- Max is max(Y, X).
'$min'(X, Y, Min) :- Min is min(Y, X).
max_member(Max, List) :- '$whole'(List), sort(0, @>=, List, [First|_]), Max = First.
max_member(Below, Max, List) :- '$whole'(List), List = [X|Xs], foldl('$higher'(Below), Xs, X, Max).
'$higher'(Below, X, Best, Next) :- ( call(Below, X, Best) -> Next = Best ; Next = X ).
min_member(Min, List) :- '$whole'(List), msort(List, [First|_]), Min = First.
min_member(Below, Min, List) :- '$whole'(List), List = [X|Xs], foldl('$lower'(Below), Xs, X, Min).
'$lower'(Below, X, Best, Next) :- ( call(Below, Best, X) -> Next = Best ; Next = X ).
is_set(List) :- is_list(List), sort(List, Set), same_length(List, Set).
list_to_set(List, Set) :-
  must_be(list, List), '$number'(List, 0, Numbered), sort(1, @<, Numbered, Firsts),
  sort(2, @<, Firsts, InOrder), pairs_keys(InOrder, Set).
'$number'([], _, []).
'$number'([X|Xs], N, [X-N|Pairs]) :- M is N + 1, '$number'(Xs, M, Pairs).
subset(Xs, Set) :- '$whole'(Xs), maplist('$in'(Set), Xs).
'$in'(Set, X) :- memberchk(X, Set).
subtract(Xs, Set, Rest) :- '$whole'(Xs), exclude('$in'(Set), Xs, Rest).
intersection(Xs, Set, Both) :- '$whole'(Xs), include('$in'(Set), Xs, Both).
union(Xs, Set, All) :- subtract(Xs, Set, Own), append(Own, Set, All).
clumped([], []).
clumped([X|Xs], [X-N|Runs]) :- '$run'(Xs, X, 1, N, Rest), clumped(Rest, Runs).
'$run'([Y|Ys], X, Seen, N, Rest) :- X == Y, !, More is Seen + 1, '$run'(Ys, X, More, N, Rest).
'$run'(Rest, _, N, N, Rest).
pairs_keys_values([], [], []).
pairs_keys_values([K-V|Pairs], [K|Keys], [V|Values]) :- pairs_keys_values(Pairs, Keys, Values).
pairs_keys(Pairs, Keys) :- pairs_keys_values(Pairs, Keys, _).
pairs_values(Pairs, Values) :- pairs_keys_values(Pairs, _, Values).
transpose_pairs(Pairs, Sorted) :-
  pairs_keys_values(Pairs, Keys, Values), pairs_keys_values(Flipped, Values, Keys), keysort(Flipped, Sorted).
map_list_to_pairs(Goal, Values, Pairs) :- maplist(Goal, Values, Keys), pairs_keys_values(Pairs, Keys, Values).
group_pairs_by_key([], []).
group_pairs_by_key([K-V|Pairs], [K-[V|Values]|Groups]) :-
  '$same_key'(Pairs, K, Values, Rest), group_pairs_by_key(Rest, Groups).
'$same_key'([J-V|Pairs], K, [V|Values], Rest) :- J == K, !, '$same_key'(Pairs, K, Values, Rest).
'$same_key'(Rest, _, [], Rest).
`;
