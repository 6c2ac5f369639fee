# @package _global_
# Islands against one population, and against independent restarts. The paper has no islands.
defaults:
  - override /dataset: eeg

study: islands
budget:
  seconds: 2
repeats: 7
sweep:
  variants: # a guided generation takes as long as dozens of the paper's
    paper one: {method: paper}
    paper 4 restarts: {method: paper, islands: {count: 4, topology: none}}
    paper ring 4 rarely: {method: paper, islands: {count: 4, interval: 25000}}
    paper ring 4: {method: paper, islands: {count: 4, interval: 2500}}
    paper ring 4 often: {method: paper, islands: {count: 4, interval: 250}}
    paper full 4: {method: paper, islands: {count: 4, interval: 2500, topology: full}}
    paper 16 restarts: {method: paper, islands: {count: 16, topology: none}}
    paper torus 16: {method: paper, islands: {count: 16, interval: 2500, topology: torus}}
    paper ring 2 on 2 cores: {method: paper, islands: {count: 2, interval: 2500, workers: 2}}
    guided one: {method: guided}
    guided 4 restarts: {method: guided, islands: {count: 4, topology: none}}
    guided ring 4 rarely: {method: guided, islands: {count: 4, interval: 1000}}
    guided ring 4: {method: guided, islands: {count: 4, interval: 100}}
    guided ring 4 often: {method: guided, islands: {count: 4, interval: 10}}
    guided full 4: {method: guided, islands: {count: 4, interval: 100, topology: full}}
    guided 16 restarts: {method: guided, islands: {count: 16, topology: none}}
    guided torus 16: {method: guided, islands: {count: 16, interval: 100, topology: torus}}
    guided ring 2 on 2 cores: {method: guided, islands: {count: 2, interval: 100, workers: 2}}

paper_scale:
  budget.seconds: 600
  repeats: 30
  islands.workers: 16 # a core for each island
