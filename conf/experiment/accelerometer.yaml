# @package _global_
# Table I (Section V-B), by the paper's method and by `find`'s.
defaults:
  - override /dataset: accelerometer

study: accelerometer
repeats: 3
sweep:
  grid:
    budget.seconds: [2, 10, 60]
  variants:
    paper: {method: paper}
    defaults: {method: guided, task.index: distinct}

paper_scale:
  repeats: 30
  sweep.grid.budget.seconds: [60, 120, 240, 480, 960, 1920, 3840]
