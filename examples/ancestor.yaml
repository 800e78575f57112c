# Recursion: an ancestor is a parent, or an ancestor of an ancestor.
background: |
  parent(ann, bob).
  parent(bob, cleo).
  parent(cleo, dev).
  parent(dev, eli).
  parent(fay, cleo).
positives:
  - ancestor(ann, bob)
  - ancestor(bob, cleo)
  - ancestor(dev, eli)
  - ancestor(ann, cleo)
  - ancestor(cleo, eli)
  - ancestor(bob, eli)
  - ancestor(fay, eli)
  - ancestor(ann, eli)
negatives:
  - ancestor(bob, ann)
  - ancestor(eli, cleo)
  - ancestor(ann, fay)
  - ancestor(fay, bob)
metarules: [identity, tailrec]
