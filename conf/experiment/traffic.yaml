# @package _global_
# The kinds of day beside Dodger Stadium (Section V-A), by the paper's method and by `find`'s.
defaults:
  - override /dataset: dodgers

study: traffic
budget:
  seconds: 20
repeats: 4
sweep:
  variants:
    paper: {method: paper}
    defaults: {method: guided, task.index: distinct, task.motifs: 6, budget.seconds: null}

paper_scale:
  budget.seconds: 600
  repeats: 30
