"""What chance gives in a series: how well noise of the same kind matches a shape."""

import math
from typing import NamedTuple

import numpy as np

from genmotif.jit.arrays import Floats, Longs
from genmotif.model.series import Series
from genmotif.shapes.space import Space, sample_windows

NOISE_MATCHES = 32
_SEGMENTS, _LEAST_SEGMENTS = 400, 60  # the length of the noise, in longest segments
_MOST_VALUES = 1_000_000
_CALIBRATIONS = 2
_FURTHEST = 3.0
_SEED = 0x6E6F_6973_6521  # not one that made-up data is likely to have been drawn from


class Odds(NamedTuple):
    """The matches within a distance d that chance gives in the series: (d / scale) ^ power."""

    scale: float
    power: float

    def matches(self, distances: Floats) -> Floats:
        """How many places are expected within each of `distances`."""
        return np.minimum(distances / self.scale, 10.0 ** (100 / self.power)) ** self.power

    def thinned(self, share: float) -> "Odds":
        """The odds among a share of all places, as far as the power law can be trusted."""
        return self._replace(scale=min(self.distance(1 / share), _FURTHEST * self.scale))

    def distance(self, matches: float) -> float:
        """The distance within which so many places are expected."""
        return float(self.scale * matches ** (1 / self.power))


def estimate_odds(in_noise: Floats, length_ratio: float) -> Odds:
    """Fit the odds to the least distances in noise that is `length_ratio` times the series long."""
    # The very best match varies too much to help.
    distances = np.sort(in_noise[np.isfinite(in_noise) & (in_noise > 0)])[1:NOISE_MATCHES]
    if len(distances) < 2:
        return Odds(scale=math.ulp(1.0) ** 2, power=1.0)  # chance matches anything
    expected = (np.arange(len(distances)) + 1.7) / length_ratio  # medians of Poisson arrivals
    slope, intercept = np.polyfit(np.log(expected), np.log(distances), 1)
    return Odds(scale=math.exp(intercept), power=1 / float(np.clip(slope, 0.01, 1.0)))


def noise_like(space: Space) -> Series:
    """Gaussian noise with the series' power by octave, and its ties between channels.

    Both are measured within segments, so that a daily cycle, say, is not taken for noise. The
    noise is the same each time.
    """
    windows = sample_windows(space)
    channels, length = windows.shape[1:]
    segments = max(_LEAST_SEGMENTS, min(_SEGMENTS, _MOST_VALUES // (channels * space.max_length)))
    samples = 1 << round(math.log2(segments * space.max_length))
    draws = np.random.default_rng(_SEED).normal(size=(channels, samples))
    white = np.fft.rfft(_mixing(windows) @ draws)
    wanted = _octaves(windows, space.normalize)
    octaves = wanted
    for _ in range(_CALIBRATIONS + 1):
        values = np.fft.irfft(white * _amplitudes(octaves, length, samples), samples)
        # Cutting noise into windows bends its spectrum, so correct for what comes out.
        cut = values[:, : samples // length * length].reshape(channels, -1, length)
        octaves = octaves + wanted - _octaves(cut.transpose(1, 0, 2), space.normalize)
    values *= (windows != 0).any(axis=(0, 2))[:, None]
    if not space.normalize:
        values += _levels(space, samples)
    return Series(values.T, tuple(map(str, range(channels))))


def _mixing(windows: Floats) -> Floats:
    """The matrix that ties independent channels as the steps of the series are tied."""
    steps = np.diff(windows)
    steps /= np.linalg.norm(steps, axis=2, keepdims=True) + np.finfo(float).tiny
    ties = np.einsum("wat,wbt->ab", steps, steps) / len(steps)
    strengths, directions = np.linalg.eigh(ties + 1e-6 * np.eye(len(ties)))
    return directions * np.sqrt(strengths.clip(0))


def _edges(length: int) -> Longs:
    """The first of the cosines 1, 2, ..., length - 1 in each octave, and the end of the last."""
    return np.append(2 ** np.arange((length - 1).bit_length()), length)


def _octaves(windows: Floats, normalize: bool) -> Floats:
    """The log of the mean power of `windows`, as (channel, octave)."""
    length = windows.shape[2]
    if normalize:
        deviations = windows.std(axis=2, keepdims=True)
        windows = windows / np.where(deviations > 0, deviations, 1.0)
    # Mirroring joins the two ends of a window, so that a trend does not leak into every octave.
    spectra = np.fft.rfft(np.concatenate([windows, windows[..., ::-1]], axis=2))[..., :length]
    edges = _edges(length)
    power = np.add.reduceat((np.abs(spectra) ** 2).mean(axis=0), edges[:-1], axis=1)
    return np.log(power / (2 * length * np.diff(edges)) + 1e-200)


def _amplitudes(octaves: Floats, length: int, samples: int) -> Floats:
    """A spectrum through `octaves`, in straight lines on log-log axes, and flat beyond them."""
    edges = _edges(length)
    middles = np.log(np.sqrt(edges[:-1] * (edges[1:] - 1)) / (2 * length))
    positions = np.log(np.fft.rfftfreq(samples).clip(1 / samples))
    return np.exp([np.interp(positions, middles, channel) / 2 for channel in octaves])


def _levels(space: Space, samples: int) -> Floats:
    """A slow sweep through the levels of the series, which matter when nothing is normalised."""
    starts = space.slots[np.linspace(0, len(space.slots) - 1, _SEGMENTS).astype(int)]
    means = space.values[:, starts[:, None] + np.arange(space.min_length)].mean(axis=2)
    means = means[:, np.argsort(means.sum(axis=0))]
    positions = np.linspace(0, _SEGMENTS - 1, samples)
    return np.array([np.interp(positions, np.arange(_SEGMENTS), channel) for channel in means])
