# No single clause explains the one example. Examples invention derives shorter paths from it, and
# those show the recursion.
background: |
  edge(a, b).  edge(b, c).  edge(c, d).  edge(d, e).  edge(e, f).
positives:
  - path(a, f)
metarules: [identity, chain]
constraints: { left_recursion: false }
options: { invent-examples: true }
