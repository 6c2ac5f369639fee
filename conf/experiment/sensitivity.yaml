# @package _global_
# σ and ρ crossed, on all the series at hand (Section IV-B).
study: sensitivity
budget:
  seconds: 0.3
repeats: 2 # each value of σ or ρ is tested on the runs of all series together
sweep:
  grid:
    dataset: [planted, eeg, insect, dodgers, accelerometer, carcount, dowjones, nyc_taxi]
    method.sigma: [1.0e-5, 1.0e-4, 1.0e-3, 1.0e-2, 0.1, 1.0]
    method.population: [15, 51, 201]

paper_scale:
  budget.seconds: null
  budget.evaluations: 21_000_000 # 5 minutes of the authors' program
  repeats: 2
