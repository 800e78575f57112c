# Who writes for which publisher, from a made-up table of subject-relation-object triples.
background:
  file: books.tsv
  target: writes-for/2 # these rows are the positives, and the rest are the background
negatives: closed-world # every other pair of an author and a publisher
metarules: [identity, inverse, chain]
