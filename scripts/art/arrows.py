"""Arrow icons: one shaft, with a different head and fletching for each kind."""

from canvas import SIZE, Canvas
from palette import (
    BLUE, BURLAP, COPPER, DIAMOND, FIRE, GLASS, GOLD, LEAF, LINEN, RED, ROCK, RUST, STEEL,
    STRAW, VIOLET, WOOD, YELLOW, ink_for, legend,
)

SHAFT = """
    ..........d
    .........d.
    ........d..
    .......d...
    ......d....
    .....d.....
    ..43d......
    .43d2......
    43d21......
    ..21.......
    ..1........
"""

# Heads sit in the top-right corner. Digits are the head's ramp and letters its trim.
POINT = """
    ..444
    44432
    .3321
    ..21.
    ...1.
"""

BARBED = """
    ....44
    ..4432
    443321
    ...221
    ...21.
    ...1..
"""

GEM = """
    ...444
    .44432
    .43221
    432211
    .3211.
    ..1...
"""

PICK = """
    .34444..
    2211233.
    ....1234
    .....123
    ......23
    ......13
    ......12
    ......2.
"""

ORB = """
    3..232.
    ..23432
    ..34443
    ..23432
    ...232.
    .......
    ......3
"""

FLAME = """
    ...1..1
    ..12.21
    .123221
    .234321
    1344321
    134431.
    .1331..
"""

CUBE = """
    ..3333
    .44431
    111121
    142121
    12312.
    1111..
"""

PARCEL = """
    33d332
    32d221
    ddeddc
    32d221
    32d221
    21c110
"""

CHARGE = """
    .....de
    ....b.d
    ..34b..
    .34321.
    .33221.
    .22211.
    ..110..
"""

# Name: head, its ramp, its trim, fletching.
ARROWS = {
    "throwing_arrow": (POINT, STEEL, STEEL, LINEN),
    "throwing_arrow_gold": (BARBED, GOLD, GOLD, BLUE),
    "throwing_arrow_diamond": (GEM, DIAMOND, DIAMOND, DIAMOND),
    "throwing_arrow_dig": (PICK, STEEL, STEEL, LEAF),
    "throwing_arrow_dig_admin": (PICK, RED, RED, YELLOW),
    "throwing_arrow_teleport": (ORB, VIOLET, VIOLET, VIOLET),
    "throwing_arrow_fire": (FLAME, FIRE, FIRE, COPPER),
    "throwing_arrow_build": (CUBE, GLASS, GLASS, ROCK),
    "throwing_arrow_drop": (PARCEL, RUST, STRAW, BURLAP),
    "overarm_arrow_explosive": (CHARGE, RED, FIRE, RED),
}


def arrow(head, ramp, trim, fletching):
    tile = Canvas().stamp(SHAFT, legend(fletching, WOOD), 1, 4)
    width = len(head.split()[0])
    return tile.stamp(head, legend(ramp, trim), SIZE - 1 - width, 1).outline(ink_for)


def textures():
    return {name: arrow(*spec) for name, spec in ARROWS.items()}
