# @package _global_
# Daily call durations (Section V-C): synthetic, unless dataset.path names a file of your own.
defaults:
  - override /dataset: calls

study: calls
budget:
  seconds: 15
repeats: 6
sweep:
  variants:
    paper: {method: paper}
    defaults: {method: guided, task.index: distinct, budget.seconds: null}

paper_scale:
  budget.seconds: 300
  repeats: 30
