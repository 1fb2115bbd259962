"""Projectiles striking things."""

from clip import mix
from filters import lowpass
from materials import BALL, GLASS, METAL, STONE, WOOD
from sources import burst, crunch, modal, thump


def stone(rng):
    return mix(
        (modal(780, 0.11, STONE), 0.9),
        (burst(rng, 0.08, 2600), 0.8),
        (thump(0.12, 240, 150), 0.5),
        (crunch(rng, 0.17, 18, 1500, 6000), 0.25, 0.012),
    ).driven(2)


def wood(rng):
    return mix(
        (modal(265, 0.26, WOOD), 1),
        (burst(rng, 0.035, 1900), 0.45),
        (thump(0.11, 180, 120), 0.3),
    ).driven(1.3)


def earth(rng):
    return mix(
        (thump(0.17, 160, 75), 0.8),
        (burst(rng, 0.18, 420, attack=0.002), 0.9),
        (crunch(rng, 0.2, 45, 600, 3200), 0.4, 0.005),
    )


def metal(rng):
    return mix((modal(520, 0.9, METAL), 1), (burst(rng, 0.025, 3800), 0.5))


def glass(rng):
    return mix(
        (modal(2150, 0.45, GLASS), 1),
        (modal(940, 0.06, GLASS), 0.3),
        (burst(rng, 0.015, 6000), 0.4),
    )


def body(rng):
    """A stuffed sack: slow attack and no ring."""
    return mix(
        (thump(0.24, 175, 70), 1),
        (lowpass(burst(rng, 0.17, 330, attack=0.004), 900), 0.8),
        (burst(rng, 0.07, 1200, attack=0.003), 0.12),
    ).driven(1.4)


def bounce(rng):
    return mix(
        (thump(0.22, 230, 140), 1),
        (modal(610, 0.25, BALL), 0.35),
        (burst(rng, 0.02, 1400), 0.25),
    )


def sounds():
    return {
        "hit_stone": (stone, -18),
        "hit_wood": (wood, -17),
        "hit_earth": (earth, -19),
        "hit_metal": (metal, -18),
        "hit_glass": (glass, -20),
        "hit_body": (body, -18),
        "bounce": (bounce, -20),
    }
