% An experiment file for Louise: which towns lie downstream of which?
:- module(rivers, [background_knowledge/2, metarules/2, positive_example/2, negative_example/2]).

configuration:onward metarule 'P(x,y):- Q(x,z), P(z,y)'.

background_knowledge(downstream/2, [flows/2]).
metarules(downstream/2, [identity, onward]).

positive_example(downstream/2, downstream(A,B)) :- reaches(A,B).
negative_example(downstream/2, downstream(A,B)) :- reaches(B,A).

reaches(A,B) :- flows(A,B).
reaches(A,B) :- flows(A,C), reaches(C,B).

flows(basel, mainz).
flows('Würzburg', mainz).
flows(mainz, bonn).
flows(bonn, 'Köln').
