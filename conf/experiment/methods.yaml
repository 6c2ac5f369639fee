# @package _global_
# Random search, the paper's method and the guided one, on the four benchmark tasks.
study: methods
budget:
  seconds: 1.5
repeats: 6
sweep:
  grid:
    dataset: [planted_file, eeg, insect, accelerometer]
    method: [paper, random, guided]

paper_scale:
  budget.seconds: 10 # an evaluation costs each method a different time
  repeats: 6
