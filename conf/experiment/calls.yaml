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
    defaults: {method: guided, task.index: distinct, budget: {seconds: 3, evaluations: null}}

paper_scale:
  budget.seconds: null
  budget.evaluations: 21_000_000 # 5 minutes of the authors' program
  repeats: 6
