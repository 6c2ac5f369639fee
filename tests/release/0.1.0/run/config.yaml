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
  index: distinct
  distance: sqeuclidean
  centre: null
  normalize: true
  overlap: 0.0
  band: 0.1
  threshold: null
method:
  name: guided
  population: 5
  sigma: 0.01
islands:
  count: 2
  workers: 0
  methods: []
  topology: ring
  interval: 50
  emigrants: 1
  selection: best
  replacement: worst
  synchronous: true
budget:
  seconds: null
  generations: 600
seed: 0
repeats: 1
sweep:
  grid: {}
  variants: {}
  cores: null
study: null
scale: quick
paper_scale: {}
cluster:
  address: null
output_dir: run
checkpoint_seconds: 10.0
