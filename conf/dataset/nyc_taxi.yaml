# @package _global_
# Taxi passengers every half hour. It is not in the paper: the lengths are 23 to 25 hours.
defaults:
  - /source@dataset: public
  - _self_

dataset:
  name: nyc_taxi
task:
  length: [46, 50]
  motifs: 10
  support: 5
