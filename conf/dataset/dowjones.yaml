# @package _global_
# A daily stock index. The paper gives no task: the lengths are about a trading year.
defaults:
  - /source@dataset: public
  - _self_

dataset:
  name: dowjones
task:
  length: [200, 250]
  motifs: 10
  support: 5
