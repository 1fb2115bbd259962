"""Things being built, broken, blown up and dropped in water."""

from clip import mix
from envelopes import decay, glide
from filters import lowpass
from materials import CERAMIC, STONE, WOOD
from sources import burst, cloud, crunch, modal, noise, thump, tone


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


def sounds():
    return {
        "dig": (dig, -21),
        "place": (place, -22),
        "shatter": (shatter, -17),
        "explosion": (explosion, -10),
        "splash": (splash, -19),
    }
