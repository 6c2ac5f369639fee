# The paper's baseline: a new random solution every time.
name: random
