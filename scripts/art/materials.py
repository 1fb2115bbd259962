"""Icons of crafting materials."""

from blocks import QUESTION_MARK
from icon import icon
from palette import (
    BRONZE, BURLAP, COAL, COPPER, DIAMOND, GOLD, LEAF, LINEN, MESE, RED, RUST,
    STEEL, TIN, VIOLET, WOOD, YELLOW, legend,
)

STICK = """
    ..........43
    .........331
    .....3..321.
    .....3.321..
    .....2321...
    .....321....
    ....321.....
    ...321......
    ..311.......
    .321........
    321.........
    21..........
"""

COAL_LUMP = """
    ....3443....
    ..3343332...
    .334333222..
    .3333322221.
    223332244321
    222222433321
    222121333211
    121111222110
    .1111011100.
    ...000000...
"""

ORE_LUMP = """
    ...3333.....
    ..344332....
    .3443322.33.
    .33332213432
    233222213322
    222332112221
    123432211111
    .1232211110.
    ..11110000..
"""

INGOT = """
    ........344...
    .....34433334.
    ..344333333443
    34333333344322
    34433344322221
    22344322222211
    22232222221110
    12232221110...
    .1121110......
    ...10.........
"""

CRYSTAL = """
    ......4.....
    .....443....
    ....44322...
    ....43321...
    ....43321...
    4...43321...
    43..43321..4
    432.43321.43
    332143321432
    .32133221321
    .3213221321.
    ..21222121..
    ...101100...
"""

GEM = """
    ...444433...
    ..43444323..
    .4334433223.
    444443333222
    233233221110
    .2323322110.
    ..22332110..
    ...232210...
    ....2310....
    .....21.....
"""

FLINT = """
    ......44..
    .....4432.
    ...444332.
    ..44333221
    .443342221
    4333423211
    3332223110
    222122110.
    .1111100..
    ...000....
"""

PAPER = """
    44444432..
    444444342.
    4111143442
    4444442222
    4111111133
    4444444433
    4111111433
    4444444333
    4111133333
    4444333333
    3333333332
    2222222221
"""

STRING = """
    .cddddddc....
    .abbbbbba....
    ..344432.....
    ..233221.....
    ..444332.....
    ..2332213....
    ..444332.3...
    ..233221..3..
    ..344332..3..
    .cddddddc.3..
    .abbbbbba..33
"""

COTTON = """
    ....3443....
    ...344443...
    ...444433...
    .3423433243.
    344432324443
    444334434432
    333244443321
    .2213443211.
    .cd.2332.dc.
    ..ccb11bcc..
    ....bbbb....
    .....b......
    ....b.......
"""

GUNPOWDER = """
    .....43.....
    ....4332....
    ...433222...
    .ee3232212d.
    .cddeeeddcb.
    ..bBCCCBBa..
    .cdddddCcbb.
    cdeddddcCcbb
    cdddd1dcccbb
    cddd121cccbb
    bccdc1cccbba
    .bbbbbbbbaa.
"""

TOKEN = """
    ..22222222..
    .2111111111.
    211111111110
    211111111110
    211111111110
    211111111110
    211111111110
    211111111110
    211111111110
    211111111110
    .1111111110.
    ..00000000..
"""


def textures():
    lumps = {"iron": RUST, "copper": COPPER, "tin": TIN, "gold": GOLD}
    ingots = {"steel": STEEL, "copper": COPPER, "tin": TIN, "bronze": BRONZE, "gold": GOLD}
    return {
        "default_stick": icon(STICK, WOOD),
        "default_coal_lump": icon(COAL_LUMP, COAL),
        "default_mese_crystal": icon(CRYSTAL, MESE),
        "default_diamond": icon(GEM, DIAMOND),
        "default_flint": icon(FLINT, COAL),
        "default_paper": icon(PAPER, LINEN),
        "farming_string": icon(STRING, LINEN, WOOD),
        "farming_cotton": icon(COTTON, LINEN, LEAF),
        "overarm_gunpowder": icon(GUNPOWDER, COAL, BURLAP, RED),
        "unknown_item": icon(TOKEN, VIOLET).stamp(QUESTION_MARK, legend(YELLOW), 5, 4),
        **{f"default_{name}_lump": icon(ORE_LUMP, ramp) for name, ramp in lumps.items()},
        **{f"default_{name}_ingot": icon(INGOT, ramp) for name, ramp in ingots.items()},
    }
