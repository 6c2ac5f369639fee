# @package _global_
# Car counts. The paper gives no task: the lengths are about 288 samples, a day of 5 minutes each.
defaults:
  - /source@dataset: public
  - _self_

dataset:
  name: carcount
task:
  length: [276, 300]
  motifs: 10
  support: 5
