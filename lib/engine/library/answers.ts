/** Predicates that collect, combine, order or limit the answers of a goal. */
export const ANSWERS: string = String.raw`
bagof(Template, Goal, Bag) :-
  '$free_variables'(Template, Goal, Plain, Witness),
  ( Witness == [] -> findall(Template, Plain, Found), Found \== [], Bag = Found
  ; findall(Witness-Template, Plain, Pairs), '$group_variants'(Pairs, Groups),
    keysort(Groups, Sorted), member(Witness-Bag, Sorted) ).
setof(Template, Goal, Set) :- bagof(Template, Goal, Bag), sort(Bag, Set).
aggregate_all(Spec, Goal, Result) :-
  '$aggregate_item'(Spec, Item), findall(Item, Goal, Items),
  % SWI-Prolog takes the expression itself for the extreme of no answers, unless it stays unbound.
  ( Items == [], memberchk(Spec, [max(X), min(X)]) -> Result = X, nonvar(Result)
  ; '$aggregate'(Spec, Items, Result) ).
aggregate_all(Spec, Key, Goal, Result) :-
  '$aggregate_item'(Spec, Item), findall(Key-Item, Goal, Pairs), '$aggregate_once'(Spec, Pairs, Result).
aggregate(Spec, Goal, Result) :-
  '$aggregate_item'(Spec, Item), bagof(Item, Goal, Items), '$aggregate'(Spec, Items, Result).
aggregate(Spec, Key, Goal, Result) :-
  '$aggregate_item'(Spec, Item), bagof(Key-Item, Goal, Pairs), '$aggregate_once'(Spec, Pairs, Result).
'$aggregate_once'(Spec, Pairs, Result) :-
  sort(Pairs, Distinct), pairs_values(Distinct, Items), '$aggregate'(Spec, Items, Result).
'$aggregate_item'(Spec, Item) :-
  ( compound(Spec), \+ '$operation'(Spec, _) -> Spec =.. [_|Parts], maplist('$operation_item', Parts, Item)
  ; '$operation_item'(Spec, Item) ).
'$operation_item'(Spec, Item) :-
  ( nonvar(Spec), '$operation'(Spec, Item) -> true
  ; callable(Spec) -> domain_error(aggregate_template, Spec)
  ; must_be(nonvar, Spec), type_error(aggregate_template, Spec) ).
'$operation'(count, 1).
'$operation'(Spec, X) :- memberchk(Spec, [sum(X), max(X), min(X), bag(X), set(X)]).
'$operation'(Spec, X-W) :- memberchk(Spec, [max(X,W), min(X,W)]).
'$aggregate'(count, Items, Count) :- !, proper_length(Items, Count).
'$aggregate'(sum(_), Items, Sum) :- !, sum_list(Items, Sum).
'$aggregate'(bag(_), Items, Bag) :- !, Bag = Items.
'$aggregate'(set(_), Items, Set) :- !, sort(Items, Set).
'$aggregate'(max(_), Items, Max) :- !, maplist('$value', Items, Values), max_list(Values, Max).
'$aggregate'(min(_), Items, Min) :- !, maplist('$value', Items, Values), min_list(Values, Min).
'$aggregate'(max(_,_), Items, Max) :- !, '$best'(Items, system:(>), X-W), Max = max(X,W).
'$aggregate'(min(_,_), Items, Min) :- !, '$best'(Items, system:(<), X-W), Min = min(X,W).
'$aggregate'(Spec, Rows, Result) :-
  Spec =.. [Name|Parts], '$aggregate_columns'(Parts, Rows, Results), Result =.. [Name|Results].
'$aggregate_columns'([], _, []).
'$aggregate_columns'([Spec|Specs], Rows, [Result|Results]) :-
  maplist('$cell', Rows, Column, Rest), '$aggregate'(Spec, Column, Result),
  '$aggregate_columns'(Specs, Rest, Results).
'$cell'([Head|Tail], Head, Tail).
'$value'(Term, Value) :- Value is Term.
'$best'([Term-W|Pairs], Beats, Best) :- Value is Term, foldl('$better'(Beats), Pairs, Value-W, Best).
'$better'(Beats, Term-W, Old-V, Best) :-
  New is Term, ( call(Beats, New, Old) -> Best = New-W ; Best = Old-V ).
foreach(Generator, Goal) :-
  term_variables(Generator, Varying), '$free_variables'(Generator, f(Goal), _, Shared),
  findall(Varying, Generator, Rows), maplist('$call_instance'(Varying, Shared, Goal), Rows).
'$call_instance'(Varying, Shared, Goal, Row) :-
  copy_term(Varying-Shared-Goal, Row-Shared-Instance), Instance.
call_nth(Goal, Nth) :-
  ( var(Nth) -> '$number_answers'(Goal, Nth)
  ; must_be(integer, Nth), Nth < 1 -> domain_error(not_less_than_one, Nth)
  ; '$number_answers'(Goal, Nth) -> true ).
limit(Most, Goal) :-
  ( Most == infinite -> Goal
  ; Most > 0, '$number_answers'(Goal, Nth), ( Nth =:= Most -> ! ; true ) ).
offset(Skipped, Goal) :-
  ( Skipped < 0 -> domain_error(not_less_than_zero, Skipped)
  ; '$number_answers'(Goal, Nth), Nth > Skipped ).
distinct(Goal) :- distinct(Goal, Goal).
order_by(Specs, Goal) :-
  must_be(list, Specs), ( Specs == [] -> domain_error(non_empty_list, Specs) ; true ),
  maplist('$direction', Specs, Orders, Keys), term_variables(Goal, Variables),
  append(Keys, [Variables], Cells), Row =.. [row|Cells], findall(Row, Goal, Rows),
  '$sort_columns'(Orders, 1, Rows, Sorted), member(Row, Sorted).
'$direction'(Spec, Order, Key) :-
  must_be(nonvar, Spec),
  ( Spec = asc(Key) -> Order = (@=<) ; Spec = desc(Key) -> Order = (@>=) ; domain_error(order_specifier, Spec) ).
'$sort_columns'([], _, Rows, Rows).
'$sort_columns'([Order|Orders], At, Rows, Sorted) :-
  Next is At + 1, '$sort_columns'(Orders, Next, Rows, ByRest), sort(At, Order, ByRest, Sorted).
group_by(By, Template, Goal, Bag) :-
  '$free_variables'(By-Template, Goal, _, Others), bagof(Template, Others^Goal, Bag).
`;
