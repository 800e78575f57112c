# A smallest program. A badge explains the most admissions, so a greedy choice starts there and needs
# three rules. Being staff or a student explains them all. Compare --reduction subhypothesis.
background: |
  staff(ada).  staff(ben).  staff(cal).  staff(dee).  staff(eve).  staff(fay).  staff(gus).
  student(hal).  student(ivo).  student(jo).  student(kim).
  student(lev).  student(max).  student(ned).

  has_badge(ada).  has_badge(ben).  has_badge(cal).  has_badge(dee).
  has_badge(hal).  has_badge(ivo).  has_badge(jo).  has_badge(kim).
  has_locker(eve).  has_locker(fay).  has_locker(lev).  has_locker(max).
  has_key(gus).  has_key(ned).
positives: |
  admit(ada).  admit(ben).  admit(cal).  admit(dee).  admit(eve).  admit(fay).  admit(gus).
  admit(hal).  admit(ivo).  admit(jo).  admit(kim).  admit(lev).  admit(max).  admit(ned).
negatives: |
  admit(oli).
metarules: ["P(x) :- Q(x)"]
options: { reduction: minimal }
