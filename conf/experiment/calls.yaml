# @package _global_
# Daily call durations (Section V-C): synthetic, unless dataset.path names a file of your own.
defaults:
  - override /dataset: calls

study: calls
budget:
  seconds: 11
repeats: 5
sweep:
  variants:
    paper: {method: paper}
    defaults: {method: guided, task.index: distinct}

paper_scale:
  budget.seconds: 300
  repeats: 30
