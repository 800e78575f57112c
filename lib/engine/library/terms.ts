/** Predicates on subterms, atoms and numbers. */
export const TERMS: string = String.raw`
sub_term(Term, Term).
sub_term(Part, Term) :- compound(Term), arg(_, Term, Argument), sub_term(Part, Argument).
sub_var(Part, Term) :- sub_term(Found, Term), Found == Part.
contains_term(Part, Term) :- sub_term(Part, Term), !.
contains_var(Part, Term) :- sub_var(Part, Term), !.
free_of_term(Part, Term) :- \+ sub_term(Part, Term).
free_of_var(Part, Term) :- \+ sub_var(Part, Term).
occurrences_of_term(Part, Term, Count) :- aggregate_all(count, system:sub_term(Part, Term), Count).
occurrences_of_var(Part, Term, Count) :-
  aggregate_all(count, system:sub_var(Part, Term), Count).
concat_atom(Parts, Whole) :-
  ( nonvar(Parts), Parts = [Front,Back] -> atom_concat(Front, Back, Whole)
  ; atomic_list_concat(Parts, Whole) ).
concat_atom(Parts, Separator, Whole) :- atomic_list_concat(Parts, Separator, Whole).
divmod(X, Y, Quotient, Remainder) :- must_be(list(integer), [X,Y]), Quotient is X div Y, Remainder is X mod Y.
`;
