"""Two-pole filters whose cutoff, in hertz, is a constant or a function of time."""

import math

from clip import RATE, Clip, curve, mix

FLAT = math.sqrt(0.5)


def lowpass(clip, cutoff, q=FLAT):
    return Clip(low for low, _, _ in _state_variable(clip, cutoff, q))


def bandpass(clip, centre, q=FLAT):
    return Clip(band for _, band, _ in _state_variable(clip, centre, q))


def highpass(clip, cutoff, q=FLAT):
    return Clip(high for _, _, high in _state_variable(clip, cutoff, q))


def resonate(clip, resonances):
    """Play a clip through a body with resonances `(hertz, q, level)`."""
    return mix(*((bandpass(clip, hertz, q), level) for hertz, q, level in resonances))


def _state_variable(clip, cutoff, q):
    """Low, band and high outputs. Trapezoidal integrators keep fast sweeps stable."""
    cutoff = curve(cutoff)
    first = second = 0.0
    for index, x in enumerate(clip.samples):
        g = math.tan(math.pi * cutoff(index / RATE) / RATE)
        high = (x - (1 / q + g) * first - second) / (1 + g / q + g * g)
        band = first + g * high
        low = second + g * band
        first, second = band + g * high, low + g * band
        yield low, band / q, high
