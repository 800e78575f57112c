# Wrong labels on both sides, and no threshold. People may read what their team owns; one listed
# permission and one listed refusal are mistakes. mdl learns the rule and names the two.
background: |
  member_of(ada, web).  member_of(ben, web).  member_of(cal, web).
  member_of(dee, ops).  member_of(eve, ops).  member_of(fay, law).
  owns(web, site).  owns(web, blog).  owns(ops, logs).  owns(ops, keys).  owns(law, deeds).
  wrote(ada, blog).  wrote(dee, logs).  wrote(fay, blog).
positives: |
  may_read(ada, site).  may_read(ada, blog).  may_read(ben, site).  may_read(ben, blog).
  may_read(cal, site).  may_read(dee, logs).  may_read(dee, keys).  may_read(eve, logs).
  may_read(fay, deeds).
  may_read(ben, keys).  % wrong
negatives: |
  may_read(ada, logs).  may_read(ada, keys).  may_read(cal, deeds).  may_read(dee, site).
  may_read(eve, blog).  may_read(fay, blog).  may_read(fay, keys).
  may_read(eve, keys).  % wrong
metarules: [identity, chain]
options: { reduction: mdl }
