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
    defaults:
      method: guided
      task: {index: distinct, motifs: 6}
      budget: {seconds: null, evaluations: null} # until it has converged

paper_scale:
  budget.seconds: null
  budget.evaluations: 42_000_000 # 10 minutes of the authors' program
  repeats: 6
  sweep.variants:
    unnormalised: {method: paper, task.normalize: false}
