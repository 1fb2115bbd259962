"""Footsteps: a heel, then a lighter toe, on each kind of ground."""

from clip import mix
from materials import GLASS, METAL, STONE, WOOD
from sources import burst, crunch, modal, thump

LOUDNESS = -30

# Name: the ground's answer to one contact.
GROUNDS = {
    "stone": lambda rng: mix(
        (modal(rng.uniform(520, 600), 0.05, STONE), 0.7),
        (burst(rng, 0.08, 1700), 0.6),
        (crunch(rng, 0.05, 8, 2000, 5000), 0.25),
    ),
    "wood": lambda rng: mix(
        (modal(rng.uniform(185, 215), 0.14, WOOD), 1), (burst(rng, 0.04, 1000), 0.3)
    ),
    "earth": lambda rng: mix(
        (burst(rng, 0.11, 380, attack=0.005), 0.7), (crunch(rng, 0.11, 40, 700, 3800), 0.7)
    ),
    "metal": lambda rng: mix((modal(330, 0.24, METAL), 1), (burst(rng, 0.03, 2200), 0.4)),
    "glass": lambda rng: mix((modal(1520, 0.11, GLASS), 0.8), (burst(rng, 0.03, 3000), 0.4)),
}


def step(ground):
    def recipe(rng):
        contacts = mix((ground(rng), 1), (ground(rng), 0.45, 0.06), (thump(0.08, 150, 90), 0.45))
        return contacts.faded(0.003, 0.01)

    return recipe


def sounds():
    return {f"step_{name}": (step(ground), LOUDNESS) for name, ground in GROUNDS.items()}
