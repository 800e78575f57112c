pos(nutty(pesto)).
pos(nutty(baklava)).
neg(nutty('rösti')).
neg(nutty(sorbet)).
