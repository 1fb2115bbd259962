"""Raw voices: noise, tones, struck bodies, strings, friction and clouds of grains."""

import math

from clip import RATE, Clip, curve, mix, times
from envelopes import decay, glide
from filters import bandpass, lowpass

HIGHEST = 0.45 * RATE  # Partials above this are left out, so nothing aliases.


def noise(rng, seconds):
    return Clip(rng.uniform(-1, 1) for _ in times(seconds))


def burst(rng, seconds, centre, q=0.8, attack=0.0005):
    """A band of noise that dies away."""
    return bandpass(noise(rng, seconds), centre, q).gain(decay(seconds, attack))


def tone(seconds, pitch, harmonics=(1,)):
    """An additive oscillator. `pitch` is in hertz, or a function of time."""
    pitch = curve(pitch)
    phase, samples = 0.0, []
    for t in times(seconds):
        hertz = pitch(t)
        partials = enumerate(harmonics[: int(HIGHEST / hertz)], 1)
        samples.append(sum(level * math.sin(n * phase) for n, level in partials))
        phase += math.tau * hertz / RATE
    return Clip(samples)


def thump(seconds, start, end):
    """The falling low tone that gives a blow its weight."""
    return tone(seconds, glide(start, end, seconds / 2), (1, 0.3)).gain(decay(seconds, 0.0015))


def modal(pitch, seconds, modes):
    """A struck body: a damped sine per mode `(pitch ratio, level, share of the ring time)`."""
    return mix(*(
        (tone(seconds * share, pitch * ratio).gain(decay(seconds * share, 0.0002)), level)
        for ratio, level, share in modes
        if pitch * ratio < HIGHEST
    ))


def pluck(rng, seconds, pitch, brightness):
    """A Karplus-Strong string, drawn aside at its middle and roughened by noise."""
    period = round(RATE / pitch - 0.5)
    rough = lowpass(noise(rng, period / RATE), brightness).samples
    line = [x + 0.8 * abs(2 * index / period - 1) for index, x in enumerate(rough)]
    mean = sum(line) / period
    line = [0.0] + [x - mean for x in line]
    loss = 0.001 ** (1 / (pitch * seconds))
    while len(line) < seconds * RATE:
        line.append(loss * (line[-period] + line[-period - 1]) / 2)
    return Clip(line)


def stick_slip(rng, seconds, rate):
    """Friction: uneven impulses, about `rate(t)` of them a second."""
    samples, due = [], 0.0
    for t in times(seconds):
        slips = t >= due
        samples.append(rng.uniform(0.5, 1) if slips else 0.0)
        if slips:
            due += rng.uniform(0.88, 1.12) / rate(t)
    return Clip(samples)


def cloud(rng, seconds, count, grain):
    """Scatter `count` clips from `grain()`, thinning out and fading over `seconds`."""
    layers = []
    for index in range(count):
        position = ((index + rng.random()) / count) ** 1.8
        level = rng.uniform(0.3, 1) * 0.08**position
        layers.append((grain(), level, position * seconds))
    return mix(*layers)


def crunch(rng, seconds, count, low, high):
    """Granular grit: tiny bursts of noise pitched between `low` and `high`."""

    def grain():
        return burst(rng, rng.uniform(0.006, 0.025), low * (high / low) ** rng.random(), 2.5)

    return cloud(rng, seconds, count, grain)
