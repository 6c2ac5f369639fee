# What `genmotif run` composes. A later entry overrides an earlier one, and the command line
# overrides them all. Every key, its type and its default are in experiments/config/schema.py.
defaults:
  - schema
  - dataset: planted # the series, and the task that goes with it
  - method: paper # paper, guided or random
  - islands: one # one population, or several that trade solutions
  - budget: converge # when a search stops
  - tracking: local # where MLflow keeps the run
  - _self_
  - experiment: null # an overlay that changes any of the above
