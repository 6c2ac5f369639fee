# @package _global_
# Daily call durations (Section V-C): synthetic, unless dataset.path names a file of your own.
defaults:
  - override /dataset: calls

study: calls
budget:
  seconds: 11
repeats: 4
sweep:
  variants:
    paper: {method: paper}
    defaults: {method: guided, task.index: distinct, budget.seconds: 3}

paper_scale:
  budget.seconds: 300
  repeats: 30
