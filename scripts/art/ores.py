"""Ore tiles. Each ore has its own shape, so colour is never the only clue."""

from palette import COAL, COPPER, DIAMOND, GOLD, MESE, RUST, STONE, TIN, legend, mix
from terrain import stone

# Name: ramp, large deposit, its places, small deposit, its places.
ORES = {
    "coal": (COAL, ".221. 23110 11100 .b00b", [(1, 2), (9, 5), (3, 10)],
             "21 00", [(10, 1), (12, 12)]),
    "iron": (RUST, ".3432. 222211 a111a.", [(2, 2), (9, 7), (2, 11)],
             "32 1a", [(12, 2), (11, 13), (4, 7)]),
    "copper": (COPPER, "...43 .3321 321a. 1a...", [(2, 1), (9, 5), (3, 10)],
               "32 1a", [(12, 1), (12, 12), (2, 7)]),
    "tin": (TIN, "443a 3321 a210 .aa.", [(3, 2), (10, 5), (5, 10)],
            "43 1a", [(11, 1), (1, 8), (12, 12)]),
    "gold": (GOLD, ".43. 3322 2211 a00a", [(9, 1), (2, 5), (9, 10)],
             "32 1a", [(3, 1), (12, 7), (3, 12)]),
    "mese": (MESE, "..w4w. .w432w .w432w .w431w ..w1w. ...w..", [(1, 1), (9, 8)],
             ".w. w4w w2w .a.", [(11, 2), (3, 11)]),
    "diamond": (DIAMOND, "..3.. .432. 33221 a211a .a0a.", [(2, 2), (9, 8)],
                ".4. 321 a1a", [(11, 2), (3, 11)]),
}


def ore(ramp, large, large_places, small, small_places):
    glow = tuple(mix(colour, STONE[4], 0.55) for colour in ramp)
    colours = legend(ramp, STONE) | {"w": glow[2]}
    return stone().scatter(large, colours, large_places).scatter(small, colours, small_places)


def textures():
    return {f"default_stone_with_{name}": ore(*spec) for name, spec in ORES.items()}
