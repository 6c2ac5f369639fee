# @package _global_
# Both kinds of exchange, against one population and independent restarts. The paper has no islands.
defaults:
  - override /dataset: eeg

study: islands
islands:
  topology: debruijn
budget:
  seconds: 1
repeats: 7
sweep:
  variants:
    paper one: {method: paper}
    paper 2 restarts: {method: paper, islands: {count: 2, topology: none}}
    paper 2 elites: {method: paper, islands: {count: 2, exchange: elites}}
    paper 2 motifs: {method: paper, islands: {count: 2, exchange: motifs}}
    paper 8 restarts: {method: paper, islands: {count: 8, topology: none}}
    paper 8 elites: {method: paper, islands: {count: 8, exchange: elites}}
    paper 8 motifs: {method: paper, islands: {count: 8, exchange: motifs}}
    paper 32 restarts: {method: paper, islands: {count: 32, topology: none}}
    paper 32 elites: {method: paper, islands: {count: 32, exchange: elites}}
    paper 32 motifs: {method: paper, islands: {count: 32, exchange: motifs}}
    guided one: {method: guided}
    guided 2 restarts: {method: guided, islands: {count: 2, topology: none}}
    guided 2 elites: {method: guided, islands: {count: 2, exchange: elites}}
    guided 2 motifs: {method: guided, islands: {count: 2, exchange: motifs}}
    guided 8 restarts: {method: guided, islands: {count: 8, topology: none}}
    guided 8 elites: {method: guided, islands: {count: 8, exchange: elites}}
    guided 8 motifs: {method: guided, islands: {count: 8, exchange: motifs}}
    guided 32 restarts: {method: guided, islands: {count: 32, topology: none}}
    guided 32 elites: {method: guided, islands: {count: 32, exchange: elites}}
    guided 32 motifs: {method: guided, islands: {count: 32, exchange: motifs}}

paper_scale:
  budget.seconds: 20
  repeats: 9
