ready(c1).
ready(c2).
ready(c3).
ready(c4).
ready(c5).
ready(c6).
