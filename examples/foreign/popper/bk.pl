% A folder for Popper: which dishes hold a nut?
holds(pesto, basil).
holds(pesto, pine_nut).
holds(baklava, walnut).
holds(baklava, honey).
holds('rösti', potato).
holds(sorbet, honey).
nut(pine_nut).
nut(walnut).
herb(basil).
