/**
 * The six comparisons of SWI-Prolog's `library(clpfd)`, for calls that can be decided at once.
 * A constraint that would have to wait for more bindings raises an instantiation error.
 */
export const INTEGER_CONSTRAINTS = String.raw`
:- op(700, xfx, [#=, #\=, #<, #>, #=<, #>=]).
A #\= B :- A =\= B.
A #< B :- A < B.
A #> B :- A > B.
A #=< B :- A =< B.
A #>= B :- A >= B.
A #= B :- ( ground(B) -> N is B, '$equals'(A, N) ; N is A, '$equals'(B, N) ).
'$equals'(X, N) :- var(X), !, X = N.
'$equals'(A + B, N) :- ground(A), !, M is N - A, '$equals'(B, M).
'$equals'(A + B, N) :- !, M is N - B, '$equals'(A, M).
'$equals'(A - B, N) :- ground(A), !, M is A - N, '$equals'(B, M).
'$equals'(A - B, N) :- !, M is N + B, '$equals'(A, M).
'$equals'(-A, N) :- !, M is -N, '$equals'(A, M).
'$equals'(A * B, N) :- ground(A), A =\= 0, !, N mod A =:= 0, M is N // A, '$equals'(B, M).
'$equals'(A * B, N) :- ground(B), B =\= 0, !, N mod B =:= 0, M is N // B, '$equals'(A, M).
'$equals'(A, N) :- A =:= N.
`;
