"""Interface sounds and musical cues, all in C so that they can overlap."""

import math

from clip import mix
from envelopes import decay, glide, swell
from filters import bandpass, lowpass
from materials import CHIME, WOOD
from sources import burst, modal, noise, tone

BRASS = tuple(1 / n for n in range(1, 13))
REED = (1, 0.1, 0.4, 0.05, 0.2, 0, 0.08)


def note(semitones):
    """The frequency this many semitones above middle C."""
    return 440 * 2 ** ((semitones - 9) / 12)


def horn(seconds, semitones, harmonics, sag=0):
    """A blown note that brightens as it speaks, gains vibrato and may go flat by `sag`."""

    def pitch(t):
        vibrato = 0.14 * min(t / 0.4, 1) * math.sin(math.tau * 5.5 * t)
        return note(semitones + vibrato - sag * (t / seconds) ** 2)

    bright = decay(3, 0.025)
    voice = lowpass(tone(seconds, pitch, harmonics), lambda t: 600 + 3800 * bright(t))
    return voice.gain(decay(4, 0.006)).faded(0.005, seconds * 0.4)


def pick_up(rng):
    def blip(semitones):
        pitch = glide(note(semitones - 5), note(semitones), 0.02)
        return tone(0.15, pitch, (1, 0.2)).gain(decay(0.15, 0.003))

    return mix((blip(12), 0.8), (blip(19), 1, 0.055))


def teleport(rng):
    """Detuned voices and air sweep upwards and arrive on a chime."""
    voices = [
        (tone(0.5, glide(note(-5) * ratio, note(24) * ratio, 0.42), (1, 0.3)), 0.3)
        for ratio in (1, 1.025, 1.5)
    ]
    air = bandpass(noise(rng, 0.5), glide(500, 6000, 0.45), 3)
    rise = mix(*voices, (air, 0.5)).gain(swell(0.27, 0.5))
    return mix((rise, 1), (modal(note(31), 0.4, CHIME), 0.5, 0.38))


def score(rng):
    return mix((modal(note(28), 0.8, CHIME), 1), (burst(rng, 0.008, 5000), 0.15))


def win(rng):
    call = ((0, 7), (0.12, 12), (0.24, 16), (0.36, 19), (0.54, 19))
    return mix(
        *((horn(0.15, pitch, BRASS), 1, start) for start, pitch in call),
        *((horn(0.85, pitch, BRASS), 0.45, 0.68) for pitch in (0, 7, 16)),
        (horn(0.85, 24, BRASS), 0.75, 0.68),
        (modal(note(36), 0.8, CHIME), 0.3, 0.68),
    )


def lose(rng):
    return mix(
        (horn(0.24, 7, REED), 1),
        (horn(0.24, 3, REED), 0.95, 0.22),
        (horn(0.75, 0, REED, sag=1.5), 0.9, 0.44),
        (horn(0.75, -12, REED, sag=1.5), 0.45, 0.44),
    )


def click(rng):
    return mix((modal(note(26), 0.045, WOOD), 1), (burst(rng, 0.008, 3500), 0.4))


def sounds():
    return {
        "pick_up": (pick_up, -22),
        "teleport": (teleport, -19),
        "score": (score, -18),
        "win": (win, -16),
        "lose": (lose, -19),
        "click": (click, -28),
    }
