# Which objects each field may point to, in a made-up program. The rules need a helper for variables.
background: |
  % new(V, H): V = new H.   copy(V, W): V = W.
  % store(V, F, W): V.F = W.   load(V, W, F): V = W.F.
  new(a, h1). new(b, h2). new(c, h3). new(d, h4). new(e, h5). new(f, h6). new(g, h7).
  copy(i, a). copy(j, i). copy(k, j). copy(l, b). copy(m, l). copy(m, c).
  copy(n, d). copy(o, n). copy(p, u). copy(q, g).
  store(a, next, b). store(c, data, d). store(e, next, f). store(f, data, g).
  store(i, data, e). store(k, prev, m). store(o, next, q). store(g, prev, l).
  store(r, data, a). store(f, prev, s). store(t, next, c). store(p, next, j). store(v, prev, e).
  load(r, j, next). load(s, c, data). load(t, e, next). load(u, t, data). load(v, o, next).
positives: |
  field(h1, data, h5). field(h1, next, h2). field(h1, prev, h2). field(h1, prev, h3).
  field(h2, data, h1). field(h3, data, h4). field(h4, next, h7). field(h5, next, h6).
  field(h6, data, h7). field(h6, next, h3). field(h6, prev, h4). field(h7, next, h1).
  field(h7, prev, h2). field(h7, prev, h5).
negatives: complete # no other atom of field/3 is true
