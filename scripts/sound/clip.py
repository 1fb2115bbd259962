"""A mono clip of float samples with mixing operations and a WAV writer."""

import math
import struct

RATE = 22050


def times(seconds):
    """The time of each sample in a clip this long."""
    return [index / RATE for index in range(round(seconds * RATE))]


def curve(value):
    """A function of time, from a constant or from a function of time."""
    return value if callable(value) else lambda t: value


class Clip:
    """Samples at `RATE`, full scale 1. Operations return a new clip."""

    def __init__(self, samples):
        self.samples = list(samples)

    def peak(self):
        return max(map(abs, self.samples))

    def gain(self, envelope):
        """Multiply by a constant or by `envelope(seconds)`."""
        envelope = curve(envelope)
        return Clip(x * envelope(index / RATE) for index, x in enumerate(self.samples))

    def faded(self, start, end):
        """Take both ends to exactly zero, with raised cosines this many seconds long."""
        length = (len(self.samples) - 1) / RATE
        return self.gain(lambda t: _ramp(t / start) * _ramp((length - t) / end))

    def driven(self, amount):
        """Saturate softly, which adds harmonics that small speakers can play."""
        scale = amount / self.peak()
        return Clip(math.tanh(x * scale) for x in self.samples)

    def wav(self):
        """Encode as 16-bit PCM."""
        data = struct.pack(f"<{len(self.samples)}h", *(round(x * 32767) for x in self.samples))
        layout = struct.pack("<HHIIHH", 1, 1, RATE, RATE * 2, 2, 16)
        return _chunk(b"RIFF", b"WAVE" + _chunk(b"fmt ", layout) + _chunk(b"data", data))


def mix(*layers):
    """Sum layers, each `(clip, peak)` or `(clip, peak, start in seconds)`."""
    total = []
    for clip, peak, *start in layers:
        offset = round(start[0] * RATE) if start else 0
        scale = peak / clip.peak()
        total += [0.0] * (offset + len(clip.samples) - len(total))
        for index, x in enumerate(clip.samples, offset):
            total[index] += x * scale
    return Clip(total)


def _ramp(position):
    return 0.5 - 0.5 * math.cos(math.pi * min(position, 1))


def _chunk(kind, data):
    return kind + struct.pack("<I", len(data)) + data
