# Constraints: reachability without left recursion, so that it runs in any Prolog, tabled or not.
background: |
  road(arle, brig). road(brig, cray). road(cray, dorn).
positives:
  - reaches(arle, brig)
  - reaches(brig, cray)
  - reaches(cray, dorn)
  - reaches(brig, dorn)
  - reaches(arle, dorn)
negatives:
  - reaches(dorn, arle)
metarules: [identity, chain]
constraints:
  left_recursion: false
  allow:
    chain: { R: [reaches] }
  types: ["reaches(town,town)", "road(town,town)"]
  modes: ["reaches(in,out)", "road(in,out)"]
