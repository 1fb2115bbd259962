"""Crafted block tiles, the placeholder tile and the digging cracks."""

from canvas import SIZE, Canvas
from palette import (
    BLUE, CLAY, GLASS, INK, LINEN, OBSIDIAN, RED, SAND, STEEL, STONE, VIOLET, WOOD,
    YELLOW, legend, mix,
)

QUESTION_MARK = """
    .4444.
    44..44
    ....44
    ...44.
    ..44..
    ......
    ..44..
    ..44..
"""

# Each digit is the first stage at which that pixel is cracked.
CRACKS = """
    ....4.......4...
    ....4......4....
    4....3.....3....
    .4...3....3.44..
    ..33..2...2...44
    ....3.2..2......
    ...4.221.1......
    ..4....11....3..
    ......1.1122.3.4
    ...222..1...3.4.
    .33..3..2.......
    4....3...2......
    ....4....233....
    ...44...3...4...
    ..4.....3....44.
    .......4........
"""


def cobble():
    return Canvas(STONE[0]).stamp("""
        2.34433.1221.332
        1.433332....3322
        ..333322.443.221
        3.232221.3332...
        32.1111.33322.44
        22.....1.2221.33
        21.4433...11.332
        ..433332.4...221
        .3333322.343....
        .2332221.33332.3
        ..12211.233322.3
        43.....1.22221.3
        3332.443..111..3
        3322.33324...3.2
        2221.2221.443...
        11....11.33332.1
    """, legend(STONE))


def planks():
    tile = Canvas(WOOD[2])
    for course, joint in enumerate((3, 11, 6, 14)):
        y = course * 4
        tile.rect(0, y, SIZE, 1, WOOD[3]).rect(0, y + 3, SIZE, 1, WOOD[1])
        tile.rect(joint + 1, y + 1, 4, 1, WOOD[3])
        tile.rect(joint + 7, y + 1 + course % 2, 5, 1, mix(WOOD[1], WOOD[2], 0.5))
        tile.rect(joint, y, 1, 3, WOOD[1]).put(joint, y + 3, mix(WOOD[0], WOOD[1], 0.5))
        tile.rect(joint + 1, y, 2, 1, mix(WOOD[3], WOOD[4], 0.6))
    return tile


def brick():
    tile = Canvas(mix(SAND[1], CLAY[1], 0.35))
    faces = ("3433333 3222222 2222111", "4433332 3333222 2222221", "3332222 2222221 2111111")
    for course, pair in enumerate(((0, 1), (2, 0), (1, 2), (0, 1))):
        for index, face in enumerate(pair):
            tile.stamp(faces[face], legend(CLAY), index * 8 + course % 2 * 4 + 2, course * 4)
    return tile


def stone_brick():
    return Canvas(STONE[0]).scatter("""
        344444443444433
        433333333333332
        433223333333332
        333333333222332
        333333333333322
        332333333333222
        222222212222221
    """, legend(STONE), [(4, 0), (12, 8)])


def frame(tile, colour, inset=0):
    """Draw a one-pixel square border, `inset` pixels in from the edge."""
    return tile.paint(
        lambda x, y: colour if min(x, y, SIZE - 1 - x, SIZE - 1 - y) == inset else None
    )


def pane(border, corner):
    tile = frame(Canvas(), border)
    for x, y in ((0, 0), (15, 0), (0, 15), (15, 15)):
        tile.rect(min(x, 13), y, 3, 1, corner).rect(x, min(y, 13), 1, 3, corner)
    return tile


def glass():
    tile, colours = pane(GLASS[3], GLASS[1]), legend(GLASS)
    tile.stamp("..4..3 .4..3. 4..3.. ..3... .3....", colours, 2, 2)
    return tile.stamp("..3 .3. 3..", colours, 11, 11)


def obsidian():
    tile, colours = Canvas(OBSIDIAN[1]), legend(OBSIDIAN)
    tile.scatter("...43. ..3222 .32220 32220. .200..", colours, [(0, 1), (8, 8)])
    tile.scatter("33.. 2223 0222 .00.", colours, [(9, 1), (2, 10)])
    return tile.scatter(".3 32 20", colours, [(14, 5), (6, 6), (6, 14), (14, 13)])


def steel_block():
    tile = frame(frame(Canvas(STEEL[2]), STEEL[1]), STEEL[3], 1)
    sheen = mix(STEEL[2], STEEL[3], 0.5)
    tile.paint(lambda x, y: sheen if 1 < min(x, y) and max(x, y) < 14
               and x + y in (11, 12, 13, 16) else None)
    return tile.scatter("43 31", legend(STEEL), [(3, 3), (11, 3), (3, 11), (11, 11)])


def wool(ramp):
    """Columns of knitted stitches."""
    soft = tuple(mix(colour, ramp[2], 0.3) for colour in ramp)
    places = [(x, y) for x in range(0, SIZE, 4) for y in range(0, SIZE, 4)]
    return Canvas().scatter("3213 3323 2332 1221", legend(soft), places)


def unknown_block():
    tile = frame(frame(Canvas(VIOLET[1]), VIOLET[0]), VIOLET[2], 1)
    tile.stamp(QUESTION_MARK, {"4": VIOLET[0]}, 6, 5)
    return tile.stamp(QUESTION_MARK, legend(YELLOW), 5, 4)


def crack(stage):
    rows = CRACKS.split()
    return Canvas().paint(lambda x, y: INK if rows[y][x] in "1234"[:stage] else None)


def textures():
    wools = {"white": LINEN, "red": RED, "blue": BLUE, "yellow": YELLOW}
    return {
        "default_cobble": cobble(),
        "default_wood": planks(),
        "default_brick": brick(),
        "default_stone_brick": stone_brick(),
        "default_glass": glass(),
        "default_obsidian": obsidian(),
        "default_obsidian_glass": pane(OBSIDIAN[1], OBSIDIAN[3]),
        "default_steel_block": steel_block(),
        "unknown_block": unknown_block(),
        **{f"wool_{name}": wool(ramp) for name, ramp in wools.items()},
        **{f"crack_{stage}": crack(stage) for stage in range(1, 5)},
    }
