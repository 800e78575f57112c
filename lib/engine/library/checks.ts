/** Predicates that check arguments and raise errors. */
export const CHECKS: string = String.raw`
instantiation_error(_) :- throw(error(instantiation_error, _)).
type_error(Type, Found) :- throw(error(type_error(Type, Found), _)).
domain_error(Domain, Found) :- throw(error(domain_error(Domain, Found), _)).
existence_error(Kind, Missing) :- throw(error(existence_error(Kind, Missing), _)).
assertion(Goal) :- ( \+ Goal -> throw(error(assertion_failed(user:Goal), _)) ; true ).
must_be(Type, X) :- ( is_of_type(Type, X) -> true ; '$refuse'(Type, X) ).
'$whole'(List) :- ( is_list(List) -> true ; existence_error(matching_rule, List) ).
is_of_type(Type, X) :-
  ( var(Type) -> instantiation_error(Type)
  ; '$type_test'(Type, X, Test) -> Test
  ; existence_error(type, Type) ).
'$type_test'(any, _, true).
'$type_test'(boolean, X, (X == true -> true ; X == false)).
'$type_test'(nonneg, X, system:(integer(X), X >= 0)).
'$type_test'(positive_integer, X, system:(integer(X), X > 0)).
'$type_test'(between(Low, High), X, system:(number(X), X >= Low, X =< High)).
'$type_test'(oneof(Values), X, system:(nonvar(X), memberchk(X, Values))).
'$type_test'(pair, X, system:(nonvar(X), X = _-_)).
'$type_test'(list, X, system:is_list(X)).
'$type_test'(list(Type), X, system:(is_list(X), maplist(system:is_of_type(Type), X))).
'$type_test'(Type, X, system:Test) :-
  memberchk(Type, [atom,atomic,callable,compound,float,ground,integer,nonvar,number,string,var]),
  Test =.. [Type,X].
'$refuse'(var, X) :- !, throw(error(uninstantiation_error(X), _)).
'$refuse'(Type, X) :- ( var(X) ; Type == ground ), !, instantiation_error(X).
'$refuse'(list, X) :- '$list_end'(X, End), var(End), !, instantiation_error(X).
'$refuse'(list(Type), X) :- !, must_be(list, X), maplist(system:must_be(Type), X).
'$refuse'(Type, X) :- type_error(Type, X).
`;
