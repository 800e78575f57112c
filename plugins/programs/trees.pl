% Everyday programs on trees and formulas.

in_tree(fork(_, X, _), X).
in_tree(fork(Left, _, _), X) :- in_tree(Left, X).
in_tree(fork(_, _, Right), X) :- in_tree(Right, X).

height(tip, N) :- none(N).
height(fork(Left, _, Right), N) :- height(Left, L), height(Right, R), higher_of(L, R, M), next(M, N).

weight(tip, N) :- none(N).
weight(fork(Left, X, Right), N) :- weight(Left, L), weight(Right, R), plus(L, R, M), plus(X, M, N).

leaf_total(leaf(X), X).
leaf_total(pair(Left, Right), N) :- leaf_total(Left, L), leaf_total(Right, R), plus(L, R, N).

relabelled(tip, tip).
relabelled(fork(L0, X, R0), fork(L, Y, R)) :- convert(X, Y), relabelled(L0, L), relabelled(R0, R).

listed(Tree, Xs) :- listed(Tree, [], Xs).
listed(tip, Xs, Xs).
listed(fork(Left, X, Right), After, Xs) :- listed(Right, After, Ys), listed(Left, [X|Ys], Xs).

planted(X, tip, fork(tip, X, tip)).
planted(X, fork(L0, Y, R), fork(L, Y, R)) :- before(X, Y), planted(X, L0, L).
planted(X, fork(L, Y, R0), fork(L, Y, R)) :- \+ before(X, Y), planted(X, R0, R).

value(constant(X), X).
value(unary(A), Y) :- value(A, X), operate(X, Y).
value(binary(A, B), Z) :- value(A, X), value(B, Y), operate(X, Y, Z).

% A tree whose nodes hold lists of children.
folder_size(folder(Own, Folders), N) :- all_sizes(Folders, M), plus(Own, M, N).
all_sizes([], N) :- none(N).
all_sizes([Folder|Folders], N) :- folder_size(Folder, A), all_sizes(Folders, B), plus(A, B, N).
