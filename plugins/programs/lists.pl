% Everyday programs on lists. The search bends each one to fit a problem, so only its shape matters.
% A predicate that is not defined in the file, such as plus/3, is a hole for the background.

% Finding an item.
item([X|_], X).
item([_|Xs], X) :- item(Xs, X).

final([X], X).
final([_|Xs], X) :- final(Xs, X).

first_valid([X|_], X) :- valid(X).
first_valid([X|Xs], Y) :- \+ valid(X), first_valid(Xs, Y).

item_at([X|_], N, X) :- start(N).
item_at([_|Xs], N, X) :- previous(N, M), item_at(Xs, M, X).

place_of([X|_], X, N) :- start(N).
place_of([Y|Xs], X, N) :- X \= Y, place_of(Xs, X, M), next(M, N).

% Tests.
all_valid([]).
all_valid([X|Xs]) :- valid(X), all_valid(Xs).

some_valid([X|_]) :- valid(X).
some_valid([_|Xs]) :- some_valid(Xs).

in_order([_]).
in_order([X,Y|Xs]) :- before(X, Y), in_order([Y|Xs]).

picked_from([], _).
picked_from([X|Xs], [X|Ys]) :- picked_from(Xs, Ys).
picked_from(Xs, [_|Ys]) :- picked_from(Xs, Ys).

takes_turns([]).
takes_turns([X|Xs]) :- white(X), black_next(Xs).
black_next([]).
black_next([X|Xs]) :- black(X), takes_turns(Xs).

% One value from a whole list.
size([], N) :- none(N).
size([_|Xs], N) :- size(Xs, M), next(M, N).

total([], N) :- none(N).
total([X|Xs], N) :- total(Xs, M), plus(X, M, N).

champion([X], X).
champion([X|Xs], X) :- champion(Xs, Y), beats(X, Y).
champion([X|Xs], Y) :- champion(Xs, Y), \+ beats(X, Y).

count_valid([], N) :- none(N).
count_valid([X|Xs], N) :- valid(X), count_valid(Xs, M), next(M, N).
count_valid([X|Xs], N) :- \+ valid(X), count_valid(Xs, N).

occurrences([], _, N) :- none(N).
occurrences([X|Xs], X, N) :- occurrences(Xs, X, M), next(M, N).
occurrences([Y|Xs], X, N) :- X \= Y, occurrences(Xs, X, N).

extremes([X], X, X).
extremes([X|Xs], Low, High) :- extremes(Xs, L, H), lower_of(X, L, Low), higher_of(X, H, High).

% Accumulators.
end_state(Events, End) :- initial(Start), run(Events, Start, End).
run([], State, State).
run([Event|Events], State, End) :- update(State, Event, Next), run(Events, Next, End).

history(Events, States) :- initial(Start), states(Events, Start, States).
states([], _, []).
states([Event|Events], State, [Next|States]) :- update(State, Event, Next), states(Events, Next, States).

reversed(Xs, Ys) :- onto(Xs, [], Ys).
onto([], Ys, Ys).
onto([X|Xs], Seen, Ys) :- onto(Xs, [X|Seen], Ys).

% Lists from lists.
converted([], []).
converted([X|Xs], [Y|Ys]) :- convert(X, Y), converted(Xs, Ys).

coded([], []).
coded([X|Xs], [Y|Ys]) :- code(X, Y), coded(Xs, Ys).
code(yes, dot).

only_valid([], []).
only_valid([X|Xs], [X|Ys]) :- valid(X), only_valid(Xs, Ys).
only_valid([X|Xs], Ys) :- \+ valid(X), only_valid(Xs, Ys).

repaired([], []).
repaired([X|Xs], [Y|Ys]) :- faulty(X), repair(X, Y), repaired(Xs, Ys).
repaired([X|Xs], [X|Ys]) :- \+ faulty(X), repaired(Xs, Ys).

without([], _, []).
without([X|Xs], X, Ys) :- without(Xs, X, Ys).
without([Y|Xs], X, [Y|Ys]) :- X \= Y, without(Xs, X, Ys).

valid_start([], []).
valid_start([X|_], []) :- \+ valid(X).
valid_start([X|Xs], [X|Ys]) :- valid(X), valid_start(Xs, Ys).

trimmed([], []).
trimmed([X|Xs], [X|Xs]) :- \+ blank(X).
trimmed([X|Xs], Ys) :- blank(X), trimmed(Xs, Ys).

but_last([_], []).
but_last([X|Xs], [X|Ys]) :- but_last(Xs, Ys).

first_few(_, N, []) :- none(N).
first_few([X|Xs], N, [X|Ys]) :- previous(N, M), first_few(Xs, M, Ys).

after_few(Xs, N, Xs) :- none(N).
after_few([_|Xs], N, Ys) :- previous(N, M), after_few(Xs, M, Ys).

doubled([], []).
doubled([X|Xs], [X,X|Ys]) :- doubled(Xs, Ys).

every_other([], []).
every_other([X], [X]).
every_other([X,_|Xs], [X|Ys]) :- every_other(Xs, Ys).

gaps([_], []).
gaps([X,Y|Xs], [Gap|Gaps]) :- gap(X, Y, Gap), gaps([Y|Xs], Gaps).

without_runs([X], [X]).
without_runs([X,Y|Xs], Ys) :- alike(X, Y), without_runs([Y|Xs], Ys).
without_runs([X,Y|Xs], [X|Ys]) :- \+ alike(X, Y), without_runs([Y|Xs], Ys).

distinct([], []).
distinct([X|Xs], Ys) :- holds(Xs, X), distinct(Xs, Ys).
distinct([X|Xs], [X|Ys]) :- \+ holds(Xs, X), distinct(Xs, Ys).
holds([X|_], X).
holds([_|Xs], X) :- holds(Xs, X).

% Two lists in, or two lists out.
joined([], Ys, Ys).
joined([X|Xs], Ys, [X|Zs]) :- joined(Xs, Ys, Zs).

combined([], [], []).
combined([X|Xs], [Y|Ys], [Z|Zs]) :- combine(X, Y, Z), combined(Xs, Ys, Zs).

woven([], Ys, Ys).
woven([X|Xs], Ys, [X|Zs]) :- woven(Ys, Xs, Zs).

merged([], Ys, Ys).
merged([X|Xs], [], [X|Xs]).
merged([X|Xs], [Y|Ys], [X|Zs]) :- before(X, Y), merged(Xs, [Y|Ys], Zs).
merged([X|Xs], [Y|Ys], [Y|Zs]) :- \+ before(X, Y), merged([X|Xs], Ys, Zs).

sifted([], [], []).
sifted([X|Xs], [X|Good], Bad) :- valid(X), sifted(Xs, Good, Bad).
sifted([X|Xs], Good, [X|Bad]) :- \+ valid(X), sifted(Xs, Good, Bad).

halved([], [], []).
halved([X|Xs], [X|Ys], Zs) :- halved(Xs, Zs, Ys).

% A helper with a recursion of its own.
sorted([], []).
sorted([X|Xs], Zs) :- sorted(Xs, Ys), inserted(X, Ys, Zs).
inserted(X, [], [X]).
inserted(X, [Y|Ys], [X,Y|Ys]) :- before(X, Y).
inserted(X, [Y|Ys], [Y|Zs]) :- \+ before(X, Y), inserted(X, Ys, Zs).

flattened([], []).
flattened([Row|Rows], Zs) :- flattened(Rows, Ys), joined(Row, Ys, Zs).

row_totals([], []).
row_totals([Row|Rows], [N|Ns]) :- total(Row, N), row_totals(Rows, Ns).

in_every_row([]).
in_every_row([Row|Rows]) :- some_valid(Row), in_every_row(Rows).
