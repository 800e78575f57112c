/** Goals that exercise each built-in and library predicate, separated by ` § ` or a line end. */

export const PROGRAM = String.raw`
:- dynamic nothing/1.
n(1). n(2). n(3).
age(ann,7). age(bob,5). age(cat,7). age(dan,5). age(ann,7).
likes(a,f(_)). likes(b,f(_)). likes(c,g).
add(X,Y,Z) :- Z is X+Y.
add(A,B,C,D) :- D is A+B+C.
even(X) :- 0 is X mod 2.
half(X,Y) :- even(X), Y is X // 2.
by_length(O,A,B) :- atom_length(A,X), atom_length(B,Y), compare(O,X,Y).
first(X) :- n(X), !.
first(9).
branch(X) :- ( n(X), X > 1, ! ; X = 8 ).
branch(9).
local(X) :- ( n(X), ! -> true ; X = 0 ).
local(9).
then_cut(X) :- ( true -> n(X), ! ; true ).
then_cut(9).
called(G) :- G.
called(_).
greeting --> [hello], who, ( "!" ; [] ).
who --> [world].
who --> [X], { n(X) }, !.
peek(X), [X] --> [X].
down(0).
down(N) :- N > 0, M is N-1, down(M).
loop :- loop.
`;

const CONTROL = String.raw`
true § fail § false § (n(X), n(Y), X < Y) § (n(X) ; X = 4) § (n(X) -> Y = a ; Y = b) § (fail -> true)
(n(X) *-> Y = a ; Y = b) § (fail *-> Y = a ; Y = b) § (n(X) *-> true) § \+ n(4) § \+ n(_) § not(n(4))
first(X) § first(9) § branch(X) § local(X) § then_cut(X) § called((n(X), !)) § (n(X), call(!)) § (n(X), !)
call(n, X) § call(add(1), 2, X) § call(call, call, n, X) § call(_) § call(1) § call(',', n(X), n(X))
call(lists:append([a]), [b], X) § lists:member(X, [a]) § missing(1) § nothing(X) § apply(add, [1,2,X]) § call(;, fail, true)
once(n(X)) § ignore(n(X)) § ignore(fail) § forall(n(X), X > 0) § forall(n(X), X > 1) § (repeat, !)
catch(throw(a), X, true) § catch(throw(a), b, true) § throw(_) § catch((n(X), X > 1, throw(t(X))), t(Y), true)
(catch(n(X), _, true), throw(late)) § catch(catch(throw(a), b, X = 1), a, X = 2) § catch(n(X), _, fail)
(catch((n(X), (X > 1 -> throw(e) ; true)), e, X = c), X \== 1) § catch(findall(X, throw(a), _), a, true)
\+ \+ catch(missing, error(existence_error(_, _), _), true) § findall(E, catch(_ is foo+1, error(E, _), true), L)
findall(X, n(X), L) § findall(X-Y, n(X), L, T) § findall(X, fail, L) § findall(X, _, L)
bagof(X, age(X,A), L) § bagof(X, A^age(X,A), L) § bagof(X, fail, L) § bagof(X, likes(X,Y), L)
setof(X, age(X,A), L) § setof(A-L, setof(X, age(X,A), L), S) § setof(X, Y^member(X-Y, [b-1,a-2]), L)
aggregate_all(count, n(_), N) § aggregate_all(sum(X*2), n(X), N) § aggregate_all(max(X), n(X), N)
aggregate_all(min(X+1), n(X), N) § aggregate_all(max(X), fail, N) § aggregate_all(bag(X), age(X,_), N)
aggregate_all(set(X), age(X,_), N) § aggregate_all(max(A,X), age(X,A), N) § aggregate_all(min(A,X), age(X,A), N)
aggregate_all(max(X), age(X,_), N) § aggregate(count, X^age(X,A), N) § time(n(1))
phrase(greeting, [hello,X]) § phrase(greeting, L) § phrase(peek(X), [a,b], R) § phrase(([a];[b]), L) § phrase(_, []) § phrase(who, a)
maplist(n, [1,X]) § maplist(succ, [1,2], L) § maplist(add, [1], [2], L) § maplist(add, [1], [2], [3], L) § maplist(=(a), L)
foldl(add, [1,2], 0, S) § foldl(add, [1,2], [3,4], 0, S) § scanl(add, [1,2], 0, L) § convlist(half, [1,2,4], L)
include(even, [1,2,4], L) § exclude(even, [1,2,3], L) § partition(even, [1,2], I, E) § predsort(by_length, [ccc,a,bb,d], L)
'>>'([], true) § '>>'([X], n(X), 2) § '>>'([X,Y], (Y is X*2), 2, Z) § '>>'([A,B,C], add(A,B,C), 1, 2, Z)
'>>'([A], add(A), 1, 2, 3, Z) § '>>'([_,_], add, a, b, 1, 2, Z) § '>>'([X,Y], true, 1)
maplist({Y}/[X]>>(X = Y), [A,B]) § maplist([X]>>(X = Y), [1,2])
dif(a,b) § dif(a,a) § (dif(X,Y), n(X), n(Y)) § (dif(X,1), first(X)) § (dif(X,1), once(n(X))) § (dif(X,Y), X = Y)
(dif(f(X,Y), f(1,2)), n(X), n(Y)) § (dif(X,a), X \= a, X = b) § findall(X, (dif(X,2), n(X)), L) § (dif(X,1), \+ X = 1, X = 2)
clause(n(X), B) § clause(first(X), B) § clause(missing, B) § clause(atom(_), B) § clause(_, B)
current_predicate(n/1) § current_predicate(age/N) § current_predicate(missing/_)
assert(n(4)) § asserta(n(4)) § assertz((n(4) :- true)) § retract(n(1)) § retractall(n(_))
must_be(integer, 1) § must_be(integer, a) § must_be(integer, _) § must_be(positive_integer, 0) § must_be(nonneg, -1)
must_be(list, [a|_]) § must_be(list, a) § must_be(list(atom), [a,1]) § must_be(boolean, true) § must_be(var, a)
must_be(oneof([a]), b) § must_be(between(1,2), 3) § must_be(ground, f(_)) § must_be(pair, a-b) § is_of_type(callable, 3)
instantiation_error(x) § type_error(a,b) § domain_error(a,b) § existence_error(a,b) § assertion(n(1))
write(a) § write(user_output, a) § writeln(a) § writeq(a) § print(a) § write_canonical(a) § write_term(a, []) § nl § nl(user_output)
portray_clause(a) § print_message(silent, a) § put_char(a) § tab(1) § flush_output § debug(a, "b", []) § format("a") § format("~w", [a])
`;

const ANSWERS = String.raw`
limit(2, n(X)) § limit(0, n(X)) § limit(infinite, n(X)) § limit(a, n(X)) § limit(3, repeat) § offset(1, n(X)) § offset(-1, n(X))
call_nth(n(X), N) § call_nth(n(X), 2) § call_nth(n(X), 0) § call_nth(n(X), a) § call_nth(n(X), 7) § (n(Y), limit(1, n(X)))
distinct(age(X,Y)) § distinct(Y, age(X,Y)) § distinct(Y, likes(X,Y)) § group_by(A, X, age(X,A), L)
order_by([asc(A)], age(X,A)) § order_by([desc(A),desc(X)], age(X,A)) § order_by([asc(A),desc(X)], age(X,A)) § order_by([], n(X)) § order_by([x], n(X))
aggregate_all(count, X, age(X,_), N) § aggregate_all(sum(A), X, age(X,A), N) § aggregate_all(r(count,max(A),bag(X),min(A,X)), age(X,A), R)
aggregate_all(count-sum(A), fail, R) § aggregate_all(count-max(A), fail, R) § aggregate_all(f(x), fail, R) § aggregate_all(1, fail, R)
aggregate(count, X, age(X,A), N) § aggregate(max(A)-set(X), age(X,A), N) § aggregate_all(max(X), member(X,[1,1.0]), M) § aggregate_all(count, n(_), a)
aggregate_all(max(X), fail, 5) § aggregate_all(min(X+1), fail, M) § aggregate_all(max(X), Y, fail, 5)
foreach(fail, fail) § foreach(n(X), X < 3) § foreach(n(X), Y = X) § foreach(n(X), member(Y,[a,b])) § once(foreach(n(X), member(X,L)))
call_with_depth_limit(n(X), 9, R) § call_with_depth_limit(down(3), 3, R) § call_with_depth_limit(down(3), 4, R) § call_with_depth_limit(down(3), 5, R)
call_with_depth_limit(loop, 9, R) § call_with_depth_limit(fail, 9, R) § call_with_depth_limit((down(5);true), 3, R) § call_with_depth_limit(\+ loop, 5, R)
(call_with_depth_limit(n(X), 3, R), down(9)) § catch(call_with_depth_limit(throw(a), 1, R), a, down(5)) § call_with_depth_limit(true, a, R)
call_with_inference_limit(n(X), 99, R) § call_with_inference_limit(loop, 99, R) § call_with_inference_limit(fail, 99, R) § call_with_inference_limit(throw(a), 99, R)
call_with_inference_limit((n(X);loop), 99, R) § call_with_inference_limit(call_with_inference_limit(loop, 99, A), 999, B) § call_with_inference_limit(loop, 99, true)
`;

const TERMS = String.raw`
f(X,b) = f(a,Y) § 1 = 1.0 § "a" = a § 1.5 = 1.5 § f(X) \= f(a) § a \= b § f(X) == f(X) § f(X) == f(Y) § X \== Y
f(X,Y) =@= f(Y,X) § f(X,X) \=@= f(X,Y) § ?=(a,b) § ?=(X,b) § unify_with_occurs_check(X, f(X)) § unify_with_occurs_check(X, f(Y))
subsumes_term(f(_), f(a)) § subsumes_term(f(X,X), f(_,_)) § \+ \+ (X = f(X), Y = f(f(Y)), X = Y, X == Y, cyclic_term(X))
\+ \+ (X = f(X,X), Y = f(Y,Y), X = Y, ground(X), copy_term(X, Z), Z == X) § \+ (L = [a|L], is_list(L)) § acyclic_term(f(_))
(member(X, [_,a,[],1,1.0,"s",f(a),[a],100000000000000000000]), member(T, [var(X),nonvar(X),atom(X),number(X)]), T, X == 1)
findall(T, (member(X, [_,a,[],1,1.0,"s",f(_),[a],100000000000000000000]), member(T, [var(X),atom(X),integer(X),float(X),atomic(X),compound(X),callable(X),string(X),is_list(X),ground(X)]), T), L)
sub_term(X, f(a,g(Y))) § sub_var(X, f(Y,X)) § contains_term(f(X), g(f(a),f(b))) § contains_var(X, f(Y)) § free_of_term(a, f(X)) § free_of_var(a, f(X))
occurrences_of_term(f(_), g(f(a),X), N) § occurrences_of_var(a, g(a,X,a), N) § f(a) =.. a § arg(-1, f(a), X) § msort(['Z',[],"s",{}], L)
functor(f(a,b), N, A) § functor(a, N, A) § functor(T, f, 2) § functor(T, 1, 0) § functor(T, _, 1) § functor(T, f(a), 1) § functor([a], N, A)
arg(1, f(a), X) § arg(N, f(a,b), X) § arg(0, f(a), X) § arg(1, a, X) § arg(a, f(a), X) § arg(1, _, X)
f(a,B) =.. L § T =.. [f,a] § T =.. [1] § T =.. [1,a] § T =.. [f|_] § a =.. L § T =.. []
compound_name_arguments(f(a), N, A) § compound_name_arguments(T, f, [a]) § compound_name_arity(T, f, 2) § compound_name_arity(a, N, A)
copy_term(f(X,Y,X), T) § term_variables(f(X,g(Y,X)), L) § numbervars(f(X,Y,X), 3, E)
a @< b § 1 @> 1.0 § f(a) @=< g § "a" @>= a § compare(O, 1, a) § compare(O, f(b), f(a)) § compare(=, a, a) § compare(x, a, a)
msort([b,1,"s",f(a),2.0,a,1,g(a,b),[]], L) § sort([b,a,b], L) § sort(a, L) § sort([a|_], L) § keysort([b-1,a-2,b-0], L) § keysort([a], L)
sort(0, @>=, [1,3,1], L) § sort(1, @<, [f(2,a),f(1,b),f(2,c)], L) § sort(2, @>, [f(1,a),f(2,b)], L) § sort(3, @<, [f(a),f(b)], L) § sort(0, x, [], L)
length([a,b], N) § length(L, 2) § length([a|T], N) § length(a, N) § length([a|b], N) § length(L, -1) § length([a], a) § length([a,b|T], 1)
`;

const EXPRESSIONS = String.raw`
1+2*3-4 § 7/2 § 6/2 § 1/0 § 0/0 § 1/0.0 § 0.0/0 § -7//2 § -7 mod 2 § 7 mod -2 § -7 rem 2 § -7 div 2 § 1 mod 0 § 1.0 mod 2 § 0 * -1 § -4 mod 2
2**100 § 2** -1 § 2^ -1 § 2.0**3 § 2**0.5 § 0**0 § -1^ -3 § 0^ -1 § (-8)**0.5 § 2^62*4 § 9007199254740991+2 § 2^64-2^64 § (2^70)//(2^68)
2^70 mod 1000 § (2^70)/(2^69) § (2^70)/3 § 2^70+0.5 § -(2^70) § abs(-(2^70)) § 94906267*94906267 § gcd(12,-18) § gcd(2^70,6^30)
1<<70 § -5>>1 § 5/\3 § 5\/3 § 5 xor 3 § \5 § msb(1000) § +(1) § -(0) § -(0.0) § abs(-2.5) § sign(-3) § sign(2.5)
min(1,2.0) § max(1,2.0) § float(3) § integer(2.5) § round(-2.5) § truncate(-2.7) § floor(-0.5) § ceiling(-0.5) § floor(1.0e20) § integer(inf)
float_integer_part(-2.5) § float_fractional_part(-2.5) § sqrt(2) § sqrt(-1) § exp(0) § log(1) § log(0) § log(0.0) § log(-1) § log10(100)
sin(0) § cos(0) § tan(0) § asin(1) § acos(2) § atan(1) § atan(1,1) § atan2(1,2) § sinh(0) § cosh(0) § tanh(0) § pi § e § inf § -inf § nan § epsilon
max(0,0.0) § max(2.0,2) § min(2,2.0) § min(0.0,0) § max(-0.0,0) § min(0,-0.0) § max(-0.0,0.0) § sign(-0.0) § inf+1 § nan*2 § 2.5**0 § 1**0.5 § 0**2.5
lcm(-4,6) § lcm(0,0) § copysign(2,-0.0) § copysign(2.0,-1) § ceil(1.5) § lsb(12) § lsb(0) § popcount(7) § getbit(5,2) § asinh(0) § acosh(1) § atanh(0)
1.0e308*10 § float(10^400) § foo § foo(1) § _ § _+1 § "a" § "ab" § [0'a] § [1,2] § []
1+(2+(3+(4+(5+(6+(7+(8+(9+(10+(11+(12+(13+(14+(15+(16+(17+(18-(19/ -(2)))))))))))))))))))
`;

const NUMBERS = String.raw`
1 =:= 1.0 § 1 =\= 2 § 1 < 2.5 § 2^70 > 2^69 § 1 =< 1 § 1 >= 2 § a < 1 § _ < 1 § nan =:= nan § 3.0 is 1+2
2**53+1 =:= 2.0**53 § 2**70+1 > 2.0**70 § 10**400 < inf § divmod(-7, 2, Q, R) § divmod(1, 0, Q, R) § divmod(1.0, 2, Q, R) § plus(1, 2, a)
succ(1, X) § succ(X, 1) § succ(X, 0) § succ(X, Y) § succ(a, X) § succ(-1, X) § succ(1, 2) § succ(X, a)
plus(1, 2, X) § plus(1, X, 3) § plus(X, 2, 3) § plus(X, Y, 3) § plus(1.5, 1, X) § plus(a, 1, X)
between(1, 3, X) § between(1, inf, X) § between(1, 3, 5) § between(2, 1, X) § between(_, 1, X) § between(1, 3, a)
numlist(1, 3, L) § numlist(3, 2, L) § numlist(3, 1, L) § numlist(1, a, L)
`;

const TEXT = String.raw`
atom_codes(abc, L) § atom_codes(A, [0'1]) § atom_codes(1.5, L) § atom_codes(A, "ab") § atom_codes(_, _) § atom_codes(f(a), L) § atom_codes(A, [])
atom_chars('a😀', L) § atom_chars(A, [a,b]) § atom_chars(A, [a|_]) § atom_chars(A, [a,_]) § atom_chars(A, [ab]) § atom_chars([], L) § atom_chars(ab, [a|T])
name(X, [0'1]) § name(X, [0'a]) § name(ab, L) § number_codes(N, " 12") § number_codes(N, "1a") § number_codes(12, L) § number_chars(N, [-,'1','.','5']) § number_chars(12, [X,Y])
atom_number('0x1f', N) § atom_number(a, N) § atom_number(A, 1) § atom_number('-3', N) § atom_number(_, _) § atom_number('1e3', N) § atom_number(1, N)
atom_length('é😀', N) § atom_length(123, N) § atom_length(_, N) § atom_length(f(a), N) § atom_length(a, b) § upcase_atom('aé b', A) § downcase_atom('AB', A)
atom_chars(A, iso) § atom_codes(A, 1) § number_codes(N, '12') § string_chars(S, iso) § atom_chars(iso, "iso") § atom_codes(ab, [a,b]) § string_chars("a", a) § atom_length([], N) § atom_length([a,2], N) § atom_chars(A, [97,b])
upcase_atom('ŉ ǆ ﬁ ÿ ᾳ ı', A) § downcase_atom('İ ΟΔΟΣ ẞ', A) § string_lower("ΑΣ", S) § char_type('İ', upper(X)) § upcase_atom(a, [a]) § atom_concat([], a, X)
atom_to_term('f(X,_,Y,X)', T, B) § concat_atom([a,1,b], X) § concat_atom([a,X], ab) § concat_atom(L, ',', 'a,b') § split_string(1, "", "", L)
format(atom(A), "~0f ~0f ~0f ~1f ~2f ~2f ~2f", [0.5,1.5,-0.5,0.25,2.675,-0.001,1.0e22]) § format(atom(A), "~120f ~2f ~2f", [0.1,10**30+1,inf])
format(atom(A), "~0e ~1e ~2e ~e ~e", [2.5,1.25,9.999,0.0,1.0e23]) § format(atom(A), "~g ~g ~g ~g ~3g", [100000.0,999999.5,0.0001,0.00001234,2.5]) § format(atom(A), "~16R ~I ~d~N~N", [255,1000000,1+2])
atom_concat(a, 1, X) § atom_concat(X, Y, ab) § atom_concat(a, X, abc) § atom_concat(X, c, abc) § atom_concat(X, b, _) § atom_concat(1, 2, 12)
sub_atom(abc, B, L, A, S) § sub_atom(abab, B, L, A, ab) § sub_atom(abc, 1, 1, A, S) § sub_atom(abc, B, 1, 0, S) § sub_atom(abc, B, L, 1, S)
sub_atom(abc, 1, L, A, S) § sub_atom(abc, 4, L, A, S) § sub_atom(_, B, L, A, S) § sub_atom('😀b', 1, 1, A, S) § sub_atom(abc, B, 2, 2, S)
atomic_list_concat([a,1,"s"], X) § atomic_list_concat([a,_], X) § atomic_list_concat([a,b], '-', X) § atomic_list_concat(L, ',', 'a,,1')
atomic_list_concat([a,X], '-', 'a-b') § atomic_list_concat(L, '', ab) § atomic_list_concat([f(a)], X) § atomic_list_concat([], '-', X)
term_to_atom(f('A',1+2,[a]), A) § term_to_atom(T, 'f(X,Y,X)') § term_to_atom(T, 'f(') § term_string(T, "a+b") § term_string(f("s"), S)
atom_string(a, S) § atom_string(A, "1") § string_to_atom("a", A) § string_to_atom(S, a) § string_codes("ab", L) § string_codes(S, [0'a]) § string_chars(S, [a]) § string_chars(ab, L)
string_chars([], L) § atom_codes([], L) § string_codes([a], L) § text_to_string([a,b], S) § number_string(N, " 1 ") § number_string(1, S) § number_string(N, "a") § string_length("abc", N) § string_upper("a", S) § string_lower("A", S)
string_concat(a, "b", S) § string_concat(X, Y, "ab") § sub_string("hello", 1, 3, A, S) § sub_string("aa", B, _, _, "a") § string_code(1, "ab", C) § string_code(0, "ab", C) § string_code(3, "ab", C)
split_string("a, b,,c ", ",", " ", L) § split_string("/a//b/", "/", "", L) § split_string("  a  b ", " ", " ", L) § split_string(" a ", "", " ", L) § split_string("", ",", "", L) § split_string("//a//b//", "/", "/", L)
char_code(a, X) § char_code(X, 97) § char_code(_, _) § char_code(ab, X) § char_type(X, digit(3)), ! § char_type(a, foo) § char_type(ab, alpha)
findall(C-T, (member(C, [a,'Z','5','_',' ','\n','.',é]), member(T, [alnum,alpha,csym,csymf,digit,lower,upper,space,white,punct,graph,cntrl,ascii,end_of_line]), char_type(C, T)), L)
findall(C-T, (member(C, [a,'A','5']), member(T, [digit(_),xdigit(_),upper(_),lower(_)]), char_type(C, T)), L)
findall(C-T, (member(C, [a,'A','5']), member(T, [to_lower(_),to_upper(_)]), char_type(C, T)), L)
code_type(0'a, lower(U)) § code_type(a, alpha) § once(char_type(X, upper(a))) § once(char_type(X, to_lower(a))) § once(char_type(X, to_upper(a)))
format(atom(A), "~w ~q ~a ~p~n~~", ['A','B',c,'D']) § format(string(S), "~d ~2d ~D ~8r", [1,-5,1234567,8]) § format(codes(C), "~s~c~i", [[0'a],98,x])
format(chars(C), "~w", a) § format(atom(A), "~2f ~e ~0f ~*c", [3.14159,1.5,2,2,0'x]) § format(atom(A), "~w", []) § format(atom(A), "", [a]) § format(atom(A), "~d", [a])
format(atom(A), "~w~t~6|~w", [a,b]) § format(atom(A), "~t~w~4+~t~w~t~5+", [a,b]) § format(atom(A), "~${"`"}0t~d~3|", [7]) § format(user_output, "a", [])
`;

const LISTS = String.raw`
member(X, [a,b,a]) § member(a, L) § member(a, b) § memberchk(X, [a,b]) § memberchk(a, L) § append(X, Y, [a,b]) § append(X, [a], Y) § append([[a],[],[b]], L) § append(_, [a])
prefix(P, [a,b]) § select(X, [a,b], R) § select(a, L, [b]) § select(a, [a,b,a], c, L) § selectchk(a, [a,b,a], R) § selectchk(a, [b,a], c, L)
nextto(X, Y, [a,b,c]) § last([a,b], X) § last(L, a) § last([], X) § same_length([a], L) § reverse([a,b], L) § reverse(L, [a,b]) § reverse([a,b], [a,b])
permutation([a,b,c], L) § permutation(L, [a,b,c]) § permutation([a], [b]) § delete([a,f(_),b,f(1)], f(2), L) § flatten([a,[X,[]],[[b]]], L) § flatten(a, L)
nth0(I, [a,b], X) § nth0(1, [a,b], X) § nth1(0, [a], X) § nth1(2, L, a) § nth1(a, [a], X) § nth0(-1, [a], X) § nth0(I, [a,b], X, R) § nth1(2, L, x, [a,b]) § nth1(I, L, x, [a])
proper_length([a], N) § proper_length([a|_], N) § sum_list([1,2.5], S) § sumlist([], S) § sum_list([a], S) § max_list([1,3,2], M) § min_list([2,1.0], M) § max_list([], M)
max_member(M, [a,f(b),3]) § min_member(M, [a,3]) § max_member(M, []) § is_set([a,b]) § is_set([a,a]) § list_to_set([b,X,a,b,X,1,1.0], S) § clumped([a,a,b,a], L)
subset([a], [b,a]) § subset([c], [a]) § subtract([a,b,a], [a], L) § intersection([a,b,c], [c,a], L) § union([a,b], [c,a], L) § sumlist([1], 2)
memberchk(a, b) § memberchk(a, [b|c]) § (dif(X,a), memberchk(X, [a,b])) § sum_list(a, S) § sum_list(_, S) § max_list(a, M) § max_list([1,1.0], M) § max_member(M, a) § permutation(a, L)
subtract(a, [], L) § subtract([a], b, L) § subset(a, []) § union(a, [], L) § intersection(a, [], L) § nth1(0, [a], X, R) § ord_union(a, [], L) § ord_seteq([a], [a]) § ord_disjoint(a, b)
max_member(@=<, X, [a,c,b]) § min_member(=<, X, [1,1.0]) § partition([X,O]>>compare(O,X,2), [1,2,3,0], A, B, C) § foldl([A,B,C,D,E]>>(E is A+B+C+D), [1], [2], [3], 4, S)
is_assoc(t) § is_assoc(a) § get_assoc(a, b, V) § min_assoc(t, K, V) § del_assoc(a, t, V, A) § ord_list_to_assoc([b-1,a-1], A)
findall(L-V, (ord_list_to_assoc([a-1,b-2,c-3], A), (del_min_assoc(A,_,V,B) ; del_max_assoc(A,V,_,B) ; get_assoc(a,A,V,B,9) ; map_assoc(n,A), map_assoc(succ,A,B), max_assoc(B,_,V)), assoc_to_list(B, L)), R)
findall(L, (numlist(1, 40, Ns), pairs_keys_values(Ps, Ns, Ns), list_to_assoc(Ps, A), foldl([N,A0,A1]>>(K is N*17 mod 61, (del_assoc(K,A0,_,A1) -> true ; A1 = A0)), Ns, A, B), is_assoc(B), assoc_to_keys(B, L)), R)
pairs_keys_values(P, [a], [1]) § pairs_keys([a-1], K) § pairs_values([a-1], V) § transpose_pairs([a-2,b-1], T) § map_list_to_pairs(atom_length, [ab], P) § group_pairs_by_key([a-1,a-2,b-3,a-4], G)
list_to_ord_set([b,a,b], S) § is_ordset([a,b]) § is_ordset([b,a]) § ord_empty(X) § ord_memberchk(b, [a,b]) § ord_memberchk(X, [a]) § ord_add_element([a,c], b, S) § ord_del_element([a,b], a, S)
ord_selectchk(a, [a,b], R) § ord_selectchk(c, [a,b], R) § ord_union([[b],[a,c]], S) § ord_union([a,c], [b,c,d], S) § ord_intersection([a,c], [b,c], S) § ord_subtract([a,b,d], [b,c], S)
ord_symdiff([a,b], [b,c], S) § ord_subset([a], [a,b]) § ord_subset([c], [a,b]) § ord_disjoint([a], [b]) § ord_intersect([a], [a,b])
empty_assoc(A) § findall(L-Ks-Vs, (list_to_assoc([b-1,a-2], A), put_assoc(b, A, 3, B), assoc_to_list(B, L), assoc_to_keys(B, Ks), assoc_to_values(B, Vs)), R)
findall(K-V, (list_to_assoc([b-1,a-2], A), (gen_assoc(K, A, V) ; K = a, get_assoc(K, A, V) ; get_assoc(c, A, V))), R) § list_to_assoc([a-1,a-2], _) § get_assoc(a, _, _)
findall(L, (numlist(1, 60, Ns), foldl([N,A0,A1]>>(K is N*37 mod 61, put_assoc(K, A0, N, A1)), Ns, t, A), assoc_to_list(A, L)), R)
`;

function split(text: string): string[] {
  return text.split(/\n| § /).filter((goal) => goal !== "");
}

export const CASES = {
  control: split(CONTROL),
  answers: split(ANSWERS),
  terms: split(TERMS),
  arithmetic: [...split(EXPRESSIONS).map((text) => `X is ${text}`), ...split(NUMBERS)],
  text: split(TEXT),
  lists: split(LISTS),
};
