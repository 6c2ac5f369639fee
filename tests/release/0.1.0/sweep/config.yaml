dataset:
  kind: planted
  name: planted
  samples: 600
  shapes:
  - pulse
  - two_pulses
  height: 4.0
  length: 20
  shortest: 0.9
  repetitions: 5
  noise: 0.1
  seed: 0
task:
  length:
  - 18
  - 20
  motifs: 2
  support: 3
  index: davies-bouldin
  distance: sqeuclidean
  centre: null
  normalize: true
  overlap: 0.0
  band: 0.1
  threshold: null
method:
  name: paper
  population: 5
  sigma: 0.01
islands:
  count: 1
  workers: null
  methods: []
  topology: ring
  interval: null
  emigrants: 1
  selection: best
  replacement: worst
  synchronous: true
budget:
  seconds: null
  generations: 300
seed: 0
repeats: 2
sweep:
  grid:
    method:
    - paper
    - random
  variants: {}
  cores: 1
study: planted
scale: quick
paper_scale:
  budget.seconds: 120
  repeats: 30
cluster:
  address: null
output_dir: sweep
checkpoint_seconds: 10.0
