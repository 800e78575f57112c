# One wrong negative. Ann is Dev's grandparent, whatever the label says. With no tolerance that
# label rules out the right clause; with max-error 1 the clause stays and the label is reported.
background: |
  parent(ann, bob).  parent(ann, cat).  parent(bob, dev).  parent(bob, eli).
  parent(cat, fay).  parent(dev, gil).  parent(fay, hal).
positives: |
  grandparent(ann, eli).  grandparent(ann, fay).  grandparent(bob, gil).  grandparent(cat, hal).
negatives: |
  grandparent(ann, dev).  % wrong
  grandparent(ann, bob).  grandparent(bob, eli).  grandparent(ann, gil).  grandparent(dev, ann).
metarules: [identity, chain]
options: { max-error: 1 }
