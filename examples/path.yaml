# Paths in a graph with two edge relations: Tables 1 and 2 of Patsantzis and Muggleton's paper.
# `--reduction none --check none` prints the seven clauses of the Top program.
background: |
  edge_alpha(a,b).  edge_alpha(b,c).
  edge_alnum(a,b).  edge_alnum(b,c).  edge_alnum(1,2).  edge_alnum(2,3).
positives: |
  path(a,b).  path(a,c).
negatives: |
  path(1,2).  path(1,3).
metarules: [identity, chain]
