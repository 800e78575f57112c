% Scores a program on the test examples in the current folder; score.ts runs it.
% An error or an endless proof is a wrong answer.
:- module(scorer, []).
% A background may define its own member/2 or append/3, which this module must not inherit.
:- set_module(base(system)).

% Prints "score ACCURACY NAMES", where NAMES says whether an exact task's rules name an individual.
score(exact, Background, Program) :-
    !,
    consult(user:Background),
    read_file_to_terms(Program, Rules, []),
    load_tabled(Program, Rules),
    read_file_to_terms('test-pos.pl', Atoms, []),
    sort(Atoms, True),
    predicates(True, Targets),
    findall(Atom, derived(Targets, Atom), Found),
    sort(Found, Derived),
    ord_intersection(True, Derived, Both),
    ord_union(True, Derived, Either),
    length(Both, Right),
    length(Either, All),
    ( member(Rule, Rules), sub_term(Part, Rule), atomic(Part) -> Names = true ; Names = false ),
    report(Right / All, Names).
score(Measure, Background, Program) :-
    consult(user:Background),
    consult(user:Program),
    ( exists_file(function) -> Test = only_answer ; Test = proved ),
    share(Test, 'test-pos.pl', Positives),
    share(refuted, 'test-neg.pl', Negatives),
    accuracy(Measure, Positives, Negatives, Accuracy),
    report(Accuracy, false).

report(Expression, Names) :-
    Accuracy is float(Expression),
    format("~nscore ~w ~w~n", [Accuracy, Names]).

accuracy(plain, A/B, C/D, (A + C) / (B + D)).
accuracy(balanced, Share, _/0, Share) :- !.
accuracy(balanced, _/0, Share, Share) :- !.
accuracy(balanced, Positives, Negatives, (Positives + Negatives) / 2).

share(Test, File, Right/All) :-
    read_file_to_terms(File, Atoms, []),
    length(Atoms, All),
    aggregate_all(count, ( member(Atom, Atoms), call(Test, Atom) ), Right).

proved(Goal) :-
    Limited = call_with_inference_limit(user:Goal, 2 000 000, Ending),
    catch(call_with_time_limit(2, Limited), _, fail),
    Ending \== inference_limit_exceeded.

refuted(Atom) :- proved(\+ Atom).

only_answer(Atom) :-
    Atom =.. Closed,
    once(append(Front, [Wanted], Closed)),
    append(Front, [Answer], Open),
    Goal =.. Open,
    proved(setof(Answer, Goal, Answers)),
    Answers == [Wanted].

% Datalog rules may be left-recursive, so every predicate that they define is tabled.
load_tabled(Program, Rules) :-
    findall(Head, ( member(Rule, Rules), ( Rule = (Head :- _) -> true ; Head = Rule ) ), Heads),
    predicates(Heads, Defined),
    with_output_to(string(Text), (
        forall(member(Predicate, Defined), format(":- table ~q.~n", [Predicate])),
        format(":- include(~q).~n", [Program]) )),
    open_string(Text, Stream),
    load_files(user:tabled_rules, [stream(Stream)]).

predicates(Atoms, Predicates) :-
    findall(Name/Arity, ( member(Atom, Atoms), functor(Atom, Name, Arity) ), All),
    sort(All, Predicates).

derived(Targets, Atom) :-
    member(Name/Arity, Targets),
    functor(Atom, Name, Arity),
    catch(user:Atom, _, fail).
