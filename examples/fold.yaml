# The Top program has one clause for each length of journey. Folding turns the longer ones into a
# recursive clause, which no metarule here allows.
background: |
  flight(oslo, riga).  flight(riga, baku).  flight(baku, doha).  flight(doha, male).
  flight(lima, cali).
positives:
  - journey(lima, cali)
  - journey(baku, male)
  - journey(oslo, doha)
negatives:
  - journey(male, oslo)
  - journey(oslo, cali)
metarules:
  - "P(x,y) :- flight(x,y)"
  - "P(x,y) :- flight(x,z), flight(z,y)"
  - "P(x,y) :- flight(x,z), flight(z,u), flight(u,y)"
options: { fold: true }
