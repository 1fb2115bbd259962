"""Opaque surfaces for the physics props and the straw dummy."""

import math

from canvas import SIZE, Canvas
from palette import BARK, BLUE, BURLAP, COAL, LINEN, RED, STEEL, STRAW, WOOD, YELLOW, legend, mix

CRATE = """
    cb444444344444cb
    ba333333333333ba
    4343000000004332
    4334310111043232
    4303431111432032
    4300343114320132
    4301034343201132
    3301103432011132
    4301114343111132
    4301143234311132
    4301432003431132
    4304320110343132
    4343201101034332
    4332011101103332
    cb444344444444cb
    ba222222222222ba
"""

# Half of the vase; it is drawn twice around.
PORCELAIN = """
    11111111
    ........
    2.2.2.2.
    ........
    ...2....
    ..232...
    .2.1.2..
    231.132.
    .2.1.2..
    ..232...
    ...2...3
    3.....33
    ........
    22..22..
    .222.222
    11111111
"""

FACE = """
    ..00......00..
    .0..0....0..0.
    ..............
    ..ba......ba..
    ..aa......aa..
    ..............
    .pp...11...pp.
    ...0......0...
    ...00....00...
    .....0000.....
"""

BULLSEYE = """
    ..2222..
    .2dddd2.
    2dd22dd2
    2d2222d2
    2d2222d2
    2dd22dd2
    .2dddd2.
    ..2222..
"""


def planks():
    """Upright boards nailed at both ends."""
    tile = Canvas(WOOD[3])
    for board, grain in enumerate((3, 8, 5, 9)):
        x = board * 4
        tile.rect(x + 3, 0, 1, SIZE, WOOD[1]).rect(x, grain - 3, 1, 7, WOOD[4])
        tile.rect(x + 2, grain, 1, 5, WOOD[2]).rect(x + 1, grain + 3, 1, 3, WOOD[2])
        tile.put(x + 1, 1, WOOD[0]).put(x + 1, 14, WOOD[0])
    return tile


def beach_ball():
    gores = (RED[2], LINEN[4], BLUE[3], YELLOW[3])
    return Canvas().paint(lambda x, y: LINEN[4] if y in (0, SIZE - 1) else gores[x // 2 % 4])


def target():
    rings = ((2, YELLOW[3]), (3.9, RED[2]), (5.4, BLUE[3]), (7, LINEN[4]), (8, COAL[1]))

    def shade(x, y):
        radius = math.hypot(x - 7.5, y - 7.5)
        straw = STRAW[2 + (x + y) // 2 % 2]
        return next((colour for limit, colour in rings if radius < limit), straw)

    return Canvas().paint(shade)


def burlap():
    thread = mix(BURLAP[1], BURLAP[2], 0.55)
    places = [(x, y) for x in range(0, SIZE, 4) for y in range(0, SIZE, 4)]
    return Canvas(BURLAP[2]).scatter("33.t ...t .t33 .t..", legend(BURLAP) | {"t": thread}, places)


def dummy_body():
    tile = burlap().stamp(BULLSEYE, legend(RED, LINEN), 4, 3)
    tile.scatter("0 0 1", legend(BURLAP), [(x, y) for x in (1, 14) for y in (0, 4, 8)])
    return rope(tile, 13)


def rope(tile, y):
    """Tie a twisted rope across rows `y` and `y + 1`."""
    return tile.scatter("3420 4203", legend(BARK), [(x, y) for x in range(0, SIZE, 4)])


def dummy_limb():
    tile = rope(rope(burlap(), 1), 10)
    tile.scatter("00", legend(BURLAP), [(7, 4), (7, 6), (7, 8)])
    return tile.scatter("21321231 32423342 42434342 31324231", legend(STRAW), [(0, 12), (8, 12)])


def dummy_face():
    colours = legend(BARK, COAL) | {"1": BURLAP[1], "b": COAL[4], "p": mix(RED[4], BURLAP[2], 0.2)}
    tile = burlap().stamp(FACE, colours, 1, 3)
    return tile.scatter("32423432 2.3.2..2", legend(STRAW), [(0, 0), (8, 0)])


def textures():
    return {
        "prop_crate": Canvas().stamp(CRATE, legend(WOOD, STEEL)),
        "prop_planks": planks(),
        "prop_stripes": Canvas().paint(lambda x, y: RED[2] if y // 4 % 2 else LINEN[4]),
        "prop_checker": Canvas().paint(
            lambda x, y: COAL[1] if (x // 4 + y // 4) % 2 else LINEN[3]
        ),
        "prop_beach_ball": beach_ball(),
        "prop_porcelain": Canvas(LINEN[4]).scatter(PORCELAIN, legend(BLUE), [(0, 0), (8, 0)]),
        "prop_target": target(),
        "dummy_body": dummy_body(),
        "dummy_limb": dummy_limb(),
        "dummy_face": dummy_face(),
    }
