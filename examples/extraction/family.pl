% A theory of one domain, whose shapes are worth trying in another.
child(X, Y) :- parent(Y, X).
sibling(X, Y) :- parent(Z, X), parent(Z, Y).
grandparent(X, Y) :- ( mother(X, Z) ; father(X, Z) ), parent(Z, Y).
mother(X, Y) :- parent(X, Y), sex(X, female).
orphan(X) :- person(X), \+ parent(_, X).
