# @package _global_
# Cars every 5 minutes on a freeway ramp. The lengths are 23 to 25 hours.
defaults:
  - /source@dataset: public
  - _self_

dataset:
  name: dodgers
task:
  length: [276, 300]
  motifs: 10
  support: 5
