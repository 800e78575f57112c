# Metarules lifted from another program: the shapes of a family theory fit an office too.
background: |
  manages(ida, jon). manages(ida, kim). manages(jon, lee). manages(jon, max).
positives:
  - reports_to(jon, ida)
  - reports_to(lee, jon)
  - teammate(jon, kim)
  - teammate(lee, max)
negatives:
  - reports_to(lee, ida)
  - teammate(jon, lee)
metarules:
  - { plugin: extraction, from: extraction/family.pl }
constraints:
  recursion: false
