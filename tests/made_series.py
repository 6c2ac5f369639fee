"""Series with known patterns in them."""

import numpy as np

from genmotif import Segment

LENGTH = (50, 60)
SHAPES = (
    lambda phase: np.sin(2 * np.pi * phase),
    lambda phase: 2 * np.sin(2 * np.pi * phase) ** 2,
    lambda phase: -2 * np.sin(3 * np.pi * phase) ** 2 * (1 - phase / 2),
)


def walk(samples, seed=0):
    return np.random.default_rng(seed).normal(0, 0.1, samples).cumsum()


def planted(counts=(10, 10, 10), noises=(0.1, 0.1, 0.1), *, samples=6000, warp=0.0, seed=0):
    """A random walk with `counts` of each of `SHAPES` added to it, and the places of each.

    `warp` is the share of its length by which the middle of a pattern may come early or late.
    """
    values, random = walk(samples, seed), np.random.default_rng([seed, 1])
    order = random.permutation(np.repeat(np.arange(len(counts)), counts))
    room = samples // len(order)
    truth = [[] for _ in counts]
    for position, which in enumerate(order):
        length = int(random.integers(LENGTH[0] + 2, LENGTH[1] - 1))
        start = position * room + int(random.integers(room - length))
        phase = np.linspace(0, 1, length)
        phase += random.uniform(-warp, warp) * np.sin(np.pi * phase)
        pattern = 2 * SHAPES[which](phase) + random.normal(0, noises[which], length)
        values[start : start + length] += pattern
        truth[which].append(Segment(start, length))
    return values, truth


def in_some_channels(channels, seed=0, samples=6000, count=10):
    """Random walks with two patterns in two channels each: the values, places and channels."""
    random = np.random.default_rng([seed, 2])
    values = random.normal(0, 0.1, (samples, channels)).cumsum(axis=0)
    own = np.sort(random.choice(channels, (2, 2), replace=False)).tolist()
    truth, room = [[], []], samples // count
    for which, position in np.ndindex(2, count):  # the two may overlap in time
        length = int(random.integers(LENGTH[0] + 2, LENGTH[1] - 1))
        start = position * room + int(random.integers(room - length))
        for i, channel in enumerate(own[which]):
            shape = SHAPES[which + i](np.linspace(0, 1, length))
            values[start : start + length, channel] += 2 * shape
        truth[which].append(Segment(start, length))
    return values, truth, own
