# No metarules needed: topmil finds them. A meal is risky when a raw dish in it holds an
# ingredient that spoils, and a list of dishes is a safe menu when every one of them is cooked.
background: |
  serves(monday, tartare).    serves(monday, soup).
  serves(tuesday, salad).     serves(tuesday, omelette).
  serves(wednesday, mousse).  serves(wednesday, bread).
  serves(thursday, stew).     serves(thursday, slaw).
  serves(friday, ceviche).
  serves(saturday, soup).     serves(saturday, bread).
  serves(sunday, salad).      serves(sunday, mousse).

  raw(tartare).  raw(salad).  raw(mousse).  raw(slaw).  raw(ceviche).
  cooked(soup).  cooked(omelette).  cooked(bread).  cooked(stew).

  holds(tartare, beef).   holds(soup, leek).    holds(salad, leek).
  holds(omelette, egg).   holds(mousse, egg).   holds(bread, flour).
  holds(stew, beef).      holds(slaw, cabbage). holds(ceviche, cod).

  spoils(beef).  spoils(egg).  spoils(cod).

  first([X|_], X).
  rest([_|Xs], Xs).
  empty([]).
positives: |
  risky(monday).  risky(wednesday).  risky(friday).  risky(sunday).
  safe_menu([soup]).
  safe_menu([bread, stew, omelette]).
  safe_menu([stew, soup]).
  safe_menu([omelette, soup, bread, stew]).
negatives: |
  risky(tuesday).  risky(thursday).  risky(saturday).
  safe_menu([salad]).
  safe_menu([soup, tartare]).
  safe_menu([mousse, bread, stew]).
  safe_menu([stew, bread, slaw, soup]).
metarules: [auto]
