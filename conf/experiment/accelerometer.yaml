# @package _global_
# Table I (Section V-B), by the paper's method and by `find`'s.
defaults:
  - override /dataset: accelerometer

study: accelerometer
repeats: 3
sweep:
  variants: # the minutes are those of the authors' program
    paper 1 min: {method: paper, budget.evaluations: 4_200_000}
    paper 4 min: {method: paper, budget.evaluations: 16_800_000}
    paper 16 min: {method: paper, budget.evaluations: 67_200_000}
    defaults 2 s: {method: guided, task.index: distinct, budget.seconds: 2}
    defaults 10 s: {method: guided, task.index: distinct, budget.seconds: 10}
    defaults 60 s: {method: guided, task.index: distinct, budget.seconds: 60}

paper_scale:
  repeats: 6
  sweep.variants: # the other rows of Table I, and some without z-normalisation
    paper 2 min: {method: paper, budget.evaluations: 8_400_000}
    paper 8 min: {method: paper, budget.evaluations: 33_600_000}
    paper 32 min: {method: paper, budget.evaluations: 134_400_000}
    paper 64 min: {method: paper, budget.evaluations: 268_800_000}
    unnormalised 1 min: {method: paper, task.normalize: false, budget.evaluations: 4_200_000}
    unnormalised 4 min: {method: paper, task.normalize: false, budget.evaluations: 16_800_000}
    unnormalised 16 min: {method: paper, task.normalize: false, budget.evaluations: 67_200_000}
