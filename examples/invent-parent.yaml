# The background has mothers and fathers but no parents, so the learner invents them.
background: |
  mother(ida, jon).   father(ove, jon).
  mother(ida, kim).   father(ove, kim).
  mother(kim, lea).   father(per, lea).
  mother(una, max).   father(jon, max).
positives:
  - grandparent(ida, lea)
  - grandparent(ida, max)
  - grandparent(ove, lea)
  - grandparent(ove, max)
negatives:
  - grandparent(ida, jon)
  - grandparent(per, lea)
metarules: [identity, chain]
options: { learner: dynamic }
