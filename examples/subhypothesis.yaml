# A program with no spare clause. Many clauses fit these flights, and none entails another, so the
# default reduction keeps them. Two of them cover all the examples. Compare --reduction plotkin.
background: |
  flight(oslo, riga).  flight(riga, kyiv).  flight(kyiv, baku).  flight(rome, riga).
  night_flight(oslo, riga).  night_flight(kyiv, baku).
  cheap_flight(riga, kyiv).  cheap_flight(rome, riga).
positives: |
  reaches(oslo, riga).  reaches(oslo, kyiv).  reaches(oslo, baku).
  reaches(rome, riga).  reaches(rome, kyiv).  reaches(rome, baku).
  reaches(riga, kyiv).  reaches(riga, baku).  reaches(kyiv, baku).
negatives: |
  reaches(riga, oslo).  reaches(oslo, rome).  reaches(baku, kyiv).
metarules: [identity, chain]
options: { reduction: subhypothesis }
