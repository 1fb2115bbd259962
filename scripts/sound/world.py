"""Things being built, broken, blown up and dropped in water."""

from clip import mix
from envelopes import decay, glide
from filters import lowpass, resonate
from materials import CERAMIC, STONE, WOOD
from sources import burst, cloud, crunch, modal, noise, pluck, stick_slip, thump, tone


def dig(rng):
    pebbles = cloud(rng, 0.33, 11, lambda: modal(rng.uniform(350, 1000), 0.04, STONE))
    return mix(
        (crunch(rng, 0.38, 130, 350, 3800), 1),
        (pebbles, 0.5, 0.03),
        (thump(0.15, 170, 90), 0.5),
    ).driven(1.4)


def place(rng):
    return mix(
        (thump(0.14, 220, 130), 1),
        (modal(390, 0.07, WOOD), 0.6),
        (crunch(rng, 0.06, 12, 700, 2600), 0.35),
    )


def shatter(rng):
    """The crack and the hollow of the pot, shards flying, then shards landing."""

    def shard():
        return modal(1100 * 4.5 ** rng.random(), rng.uniform(0.04, 0.16), CERAMIC)

    return mix(
        (burst(rng, 0.13, 3200, 0.6), 0.9),
        (modal(560, 0.16, CERAMIC), 0.8),
        (cloud(rng, 0.35, 36, shard), 0.9, 0.008),
        (cloud(rng, 0.45, 14, shard), 0.35, 0.24),
        (crunch(rng, 0.5, 60, 2500, 8000), 0.25),
    ).driven(1.4)


def explosion(rng):
    roar = lowpass(noise(rng, 1.9), glide(2400, 170, 1.0)).gain(decay(2.3, 0.003))
    rumble = lowpass(noise(rng, 1.9), 130).gain(decay(2.8, 0.03))
    blast = mix(
        (burst(rng, 0.12, 2200, 0.5), 0.7),
        (thump(0.8, 130, 38), 0.7),
        (roar, 1),
        (rumble, 0.55),
    )
    debris = crunch(rng, 1.3, 80, 500, 3500)
    return mix((blast.driven(3.5), 1), (debris, 0.12, 0.25)).faded(0.001, 0.5)


def splash(rng):
    """A slap, the cavity closing, spray, and bubbles that rise in pitch as they ring."""

    def bubble(hertz):
        seconds = 0.025 + 45 / hertz
        return tone(seconds, glide(hertz, hertz * 1.8, seconds)).gain(decay(seconds))

    return mix(
        (burst(rng, 0.09, 1300), 0.8),
        (bubble(230), 0.7, 0.035),
        (burst(rng, 0.8, glide(1900, 4200, 0.5), attack=0.04), 0.65),
        (cloud(rng, 0.6, 48, lambda: bubble(450 * 6 ** rng.random())), 0.6, 0.06),
    )


def collapse(rng):
    """A crack, then a groan that sinks as the load shifts, and grit."""
    groan = resonate(stick_slip(rng, 1.3, glide(70, 22, 1.3)), ((150, 8, 1), (310, 10, 0.7), (560, 12, 0.4)))
    return mix(
        (burst(rng, 0.1, 1500, 0.6), 0.8),
        (groan.faded(0.05, 0.6), 1, 0.04),
        (lowpass(noise(rng, 1.5), 140).gain(decay(2.2, 0.1)), 0.7),
        (crunch(rng, 1.1, 70, 500, 3500), 0.3, 0.08),
    ).driven(2).faded(0.001, 0.4)


def crash(rng):
    """Tons of masonry: a deep blow, the ground's rumble, and stones that roll on."""
    stones = cloud(rng, 1.0, 34, lambda: modal(rng.uniform(180, 750), rng.uniform(0.05, 0.12), STONE))
    return mix(
        (thump(0.7, 110, 36), 1),
        (lowpass(noise(rng, 1.5), glide(900, 110, 0.6)).gain(decay(1.9, 0.004)), 0.9),
        (stones, 0.55, 0.03),
        (crunch(rng, 1.1, 110, 400, 3000), 0.25, 0.05),
    ).driven(3).faded(0.001, 0.4)


def snap(rng):
    """Fibres tear, and the loose end whips."""
    return mix(
        (burst(rng, 0.04, 2400, 0.7), 1),
        (crunch(rng, 0.05, 14, 1200, 5000), 0.5),
        (lowpass(pluck(rng, 0.3, 96, 1800), glide(3000, 400, 0.2)), 0.7, 0.01),
    ).driven(2)


def sounds():
    return {
        "dig": (dig, -21),
        "place": (place, -22),
        "shatter": (shatter, -17),
        "explosion": (explosion, -10),
        "splash": (splash, -19),
        "collapse": (collapse, -15),
        "crash": (crash, -12),
        "snap": (snap, -19),
    }
