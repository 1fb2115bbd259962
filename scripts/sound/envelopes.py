"""Functions of time in seconds, for level, pitch and cutoff."""

import math


def decay(seconds, attack=0.0005):
    """A quick rise, then a fall of 60 dB in `seconds`."""
    return lambda t: (1 - math.exp(-t / attack)) * 0.001 ** (t / seconds)


def swell(crest, end):
    """A smooth rise to 1 at `crest` and a smooth fall to 0 at `end`."""

    def level(t):
        position = t / crest if t < crest else max(end - t, 0) / (end - crest)
        return math.sin(position * math.pi / 2) ** 2

    return level


def glide(start, end, seconds):
    """Move from one frequency to another evenly in pitch, then stay there."""
    return lambda t: start * (end / start) ** min(t / seconds, 1)
