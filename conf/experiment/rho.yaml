# @package _global_
# The size of the population, ρ, on the Insect series (Section IV-B), beside the two ends of σ.
defaults:
  - override /dataset: insect

study: rho
method:
  population: 51
  sigma: 0.01
budget:
  seconds: 2.5
repeats: 6
sweep:
  variants:
    rho 15: {method.population: 15}
    rho 25: {method.population: 25}
    rho 51: {method.population: 51}
    rho 101: {method.population: 101}
    rho 201: {method.population: 201}
    sigma 1e-5: {method.sigma: 1.0e-5}
    sigma 1: {method.sigma: 1.0}

paper_scale:
  budget.seconds: null
  budget.evaluations: 252_000_000 # an hour of the authors' program
  repeats: 6
