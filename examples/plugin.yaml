# A plugin computes the metarules: towns that are up to three train stops apart.
# Its constraint keeps out the rules that mix the train with the bus.
background: |
  train(arle, brig). train(brig, cray). train(cray, dorn). train(dorn, elm).
  bus(arle, fell). bus(brig, dorn).
positives:
  - day_trip(arle, brig)
  - day_trip(arle, cray)
  - day_trip(arle, dorn)
  - day_trip(brig, elm)
  - day_trip(cray, elm)
negatives:
  - day_trip(arle, elm)
  - day_trip(arle, fell)
  - day_trip(fell, dorn)
plugins: [plugin/paths.ts]
metarules:
  - { plugin: paths, length: 3 }
constraints:
  recursion: false
