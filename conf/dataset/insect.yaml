# @package _global_
# The electrical trace of a feeding insect, with the task on which the paper sets ρ.
defaults:
  - /source@dataset: public
  - _self_

dataset:
  name: insect
task:
  length: [300, 500]
  motifs: 10
  support: 5
