"""The finish every sound gets: silent ends, no DC offset and a set loudness."""

import math
from itertools import accumulate

from clip import RATE, Clip, mix
from envelopes import swell
from filters import highpass

CEILING = -1.2  # dBFS
WINDOW = RATE // 10


def loudness(clip):
    """RMS of the loudest 100 ms in dBFS, discounting the bass that the ear hardly hears."""
    weighted = highpass(clip, 100, 0.5).samples + [0.0] * WINDOW
    energy = [0.0, *accumulate(x * x for x in weighted)]
    return 10 * math.log10(max(b - a for a, b in zip(energy, energy[WINDOW:])) / WINDOW)


def master(name, clip, target):
    """Bring a clip to `target` loudness, refusing if its peak would pass the ceiling."""
    # A millisecond of lead-in keeps the fade from blunting the attack.
    clip = _centred(highpass(mix((clip, 1, 0.001)), 28).faded(0.001, 0.015))
    clip = clip.gain(10 ** ((target - loudness(clip)) / 20))
    peak = 20 * math.log10(clip.peak())
    if peak > CEILING:
        raise ValueError(f"{name} peaks at {peak:.1f} dBFS: lower its loudness or drive it")
    return clip


def _centred(clip):
    """Cancel the mean with a smooth hump, which leaves both ends at zero."""
    length = (len(clip.samples) - 1) / RATE
    hump = swell(length / 2, length)
    weights = [hump(index / RATE) for index in range(len(clip.samples))]
    offset = sum(clip.samples) / sum(weights)
    return Clip(x - offset * weight for x, weight in zip(clip.samples, weights))
