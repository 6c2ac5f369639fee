"""Series of several kinds in which nothing repeats."""

import numpy as np
from scipy.signal import lfilter


def noisy_episode(random, samples):
    values, start = random.normal(0, 0.05, samples), random.integers(samples // 2)
    values = values.cumsum() if random.random() < 0.5 else values
    values[start : start + samples // 5] += random.normal(size=samples // 5)
    return values


def sparse_events(random, samples):
    return (random.random(samples) < 0.01) * random.exponential(1, samples)


KINDS = {
    "white noise": lambda random, samples: random.normal(size=samples),
    "heavy tails": lambda random, samples: random.standard_t(2, samples),
    "smooth noise": lambda random, samples: lfilter(
        [1], [1, -1.6, 0.64], random.normal(size=samples)
    ),
    "random walk": lambda random, samples: random.normal(size=samples).cumsum(),
    "running sum": lambda random, samples: random.exponential(size=samples).cumsum(),
    "sparse events": sparse_events,
    "random steps": lambda random, samples: (
        sparse_events(random, samples) * random.choice([-1, 1], samples)
    ).cumsum(),
    "noisy episode": noisy_episode,
    "six walks": lambda random, samples: random.normal(size=(samples, 6)).cumsum(axis=0),
    "counts": lambda random, samples: random.poisson(2, samples).astype(float),
}
# Each kind is searched in these ways in turn.
SETTINGS = ({"length": (50, 60)}, {}, {"length": (20, 40)}, {"length": 80, "normalize": False})


def patternless(kind, seed, samples=5000):
    """A series of this kind, and the settings to search it with."""
    random = np.random.default_rng([seed, list(KINDS).index(kind)])
    return KINDS[kind](random, samples), SETTINGS[seed % len(SETTINGS)]
