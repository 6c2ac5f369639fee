# @package _global_
# The scale of a mutation, σ, on the EEG series (Section IV-B).
defaults:
  - override /dataset: eeg

study: sigma
method:
  population: 51
budget:
  seconds: 3
repeats: 8
sweep:
  grid:
    method.sigma: [1.0e-5, 1.0e-4, 1.0e-3, 1.0e-2, 0.1, 1.0]

paper_scale:
  budget.seconds: null
  budget.evaluations: 252_000_000 # an hour of the authors' program
  repeats: 6
