% Programs that leave it to the background to take their inputs apart: they count, walk a graph, or
% read a word.

% No recursion.
two_steps(A, C) :- step(A, B), step(B, C).

from_both(A, B, C) :- combine(A, B, C).

either_way(A, B) :- small(A), one_way(A, B).
either_way(A, B) :- \+ small(A), other_way(A, B).

% Numbers.
factorial(N, F) :- none(N), unit(F).
factorial(N, F) :- positive(N), previous(N, M), factorial(M, G), times(N, G, F).

fibonacci(N, N) :- none(N).
fibonacci(N, N) :- unit(N).
fibonacci(N, F) :-
    large(N), previous(N, M), previous(M, K), fibonacci(M, G), fibonacci(K, H), plus(G, H, F).

power(_, N, P) :- none(N), unit(P).
power(X, N, P) :- positive(N), previous(N, M), power(X, M, Q), times(X, Q, P).

countdown(N, []) :- none(N).
countdown(N, [N|Ns]) :- positive(N), previous(N, M), countdown(M, Ns).

common_divisor(A, B, A) :- none(B).
common_divisor(A, B, D) :- positive(B), remainder(A, B, R), common_divisor(B, R, D).

steps_to_end(A, N) :- at_end(A), none(N).
steps_to_end(A, N) :- even(A), half(A, B), steps_to_end(B, M), next(M, N).
steps_to_end(A, N) :- odd(A), previous(A, B), steps_to_end(B, M), next(M, N).

% Graphs.
reaches(A, B) :- edge(A, B).
reaches(A, C) :- edge(A, B), reaches(B, C).

ancestor(A, B) :- parent(A, B).
ancestor(A, C) :- parent(A, B), ancestor(B, C).
parent(A, B) :- mother(A, B).
parent(A, B) :- father(A, B).

same_level(A, B) :- beside(A, B).
same_level(A, D) :- up(A, B), same_level(B, C), down(C, D).

% Words, and plans.
until_done(A, A) :- done(A).
until_done(A, C) :- \+ done(A), step(A, B), until_done(B, C).

solved(A, B) :- at_goal(A), finish(A, B).
solved(A, C) :- blocked(A), go_round(A, B), solved(B, C).
solved(A, C) :- clear(A), go_on(A, B), solved(B, C).

nested(A, A).
nested(A, D) :- open(A, B), nested(B, C), close(C, D).

balanced(A, A).
balanced(A, E) :- open(A, B), balanced(B, C), close(C, D), balanced(D, E).

scanned(A, B) :- at_end(A), finish(A, B).
scanned(A, B) :- at_stop(A), finish(A, B).
scanned(A, C) :- at_letter(A), keep(A, B), scanned(B, C).
scanned(A, C) :- at_space(A), skip(A, B), scanned(B, C).

steered(A, A) :- at_goal(A).
steered(A, C) :- too_low(A), up(A, B), steered(B, C).
steered(A, C) :- too_high(A), down(A, B), steered(B, C).
steered(A, C) :- level(A), forward(A, B), steered(B, C).
