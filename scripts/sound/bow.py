"""Drawing, loosing and flight."""

from clip import mix
from envelopes import glide, swell
from filters import bandpass, lowpass, resonate
from materials import WOOD
from sources import burst, modal, noise, pluck, stick_slip, thump

LIMB = ((340, 12, 0.8), (720, 16, 1), (1290, 18, 0.7), (2250, 14, 0.35))


def draw(rng):
    """The limbs slip faster as the tension rises, while the shaft slides on the rest."""
    creak = resonate(stick_slip(rng, 0.7, glide(26, 125, 0.7)), LIMB)
    slide = bandpass(noise(rng, 0.7), glide(1400, 2800, 0.7), 2)
    return mix((creak, 1), (slide, 0.07)).gain(lambda t: 0.35 + t).faded(0.03, 0.1)


def release(rng):
    string = lowpass(pluck(rng, 0.55, 138, 2600), glide(5000, 700, 0.35))
    return mix(
        (string, 1),
        (modal(290, 0.09, WOOD), 0.45),
        (thump(0.12, 170, 90), 0.3),
        (burst(rng, 0.18, glide(3200, 1200, 0.18), 1.5, 0.012), 0.2),
    ).driven(1.5)


def whoosh(rng):
    """Air that rises in pitch as it nears and drops as it passes."""
    near = swell(0.15, 0.42)
    air = bandpass(noise(rng, 0.42), lambda t: 520 - 500 * t + 1150 * near(t), 2.6)
    wake = bandpass(noise(rng, 0.42), 280, 1.2)
    return mix((lowpass(air, 3500), 1), (wake, 0.25)).gain(near)


def sounds():
    return {"draw": (draw, -25), "release": (release, -18), "whoosh": (whoosh, -22)}
