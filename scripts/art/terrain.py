"""Natural block tiles: ground, water and trees."""

from canvas import SIZE, Canvas
from palette import BARK, DIRT, GRASS, LEAF, SAND, SNOW, STONE, WATER, WOOD, legend, mix

WATER_ALPHA = 170


def stone():
    return Canvas(STONE[2]).stamp("""
        ..3333..........
        .333333.....11..
        ..33......111...
        ......1.........
        ...1111...333...
        .111.....333333.
        ...........33...
        3.....33........
        33..33333.....33
        ......33....1...
        ..11.......111..
        ...111..........
        .........3333...
        333.....33333..3
        33...........1..
        ......111..111..
    """, legend(STONE))


def dirt():
    tile, colours = Canvas(DIRT[2]), legend(DIRT)
    tile.scatter(".33. 3333 .111", colours, [(1, 1), (9, 6), (4, 11)])
    tile.scatter("33. .11", colours, [(8, 0), (14, 9), (11, 13)])
    tile.scatter(".11 11.", colours, [(13, 3), (4, 6), (0, 13)])
    return tile.scatter("43 11", colours, [(6, 3), (1, 7)]).stamp("33", colours, 9, 11)


def grass():
    tile, colours = Canvas(GRASS[2]), legend(GRASS)
    tile.scatter("..3.. 3.3.3 33333 .111.", colours, [(1, 1), (9, 8)])
    tile.scatter("3.3 333 .1.", colours, [(10, 1), (3, 10), (13, 13)])
    tile.scatter("1.1 .11", colours, [(6, 5), (14, 5), (7, 14)])
    return tile.scatter("3. 33", colours, [(0, 8), (2, 14), (11, 5)])


def snow():
    tile, colours = Canvas(SNOW[3]), legend(SNOW)
    tile.scatter("..444.. 24...42 .22222.", colours, [(1, 2), (8, 10)])
    return tile.scatter(".44. 2222", colours, [(11, 4), (2, 12), (5, 8)])


def covered_dirt(top, ramp, depths):
    """Dirt under a fringe of `top` that hangs to one depth per column."""
    tile = dirt()
    for x, depth in enumerate(map(int, depths)):
        for y in range(depth - 1):
            tile.put(x, y, top.get(x, y))
        tile.put(x, depth - 1, ramp[1]).put(x, depth, DIRT[0])
    return tile


def sand():
    tile, colours = Canvas(SAND[2]), legend(SAND)
    tile.scatter("..3333.. 33.111.3 .11.....", colours, [(0, 1), (7, 9)])
    tile.scatter(".333. 3..11", colours, [(10, 4), (1, 12)])
    return tile.scatter("33", colours, [(3, 7), (11, 14), (12, 0)])


def sandstone():
    strata = "3322221332222210"
    drift = "0000111111000000"

    def shade(x, y):
        level = int(strata[(y + int(drift[(x + y // 8 * 6) % SIZE])) % SIZE])
        return mix(SAND[level], WOOD[3], 0.25)

    return Canvas().paint(shade).scatter("111", legend(SAND), [(1, 3), (11, 4), (7, 11)])


def gravel():
    tile = Canvas(mix(STONE[1], DIRT[1], 0.25))
    warm = tuple(mix(grey, brown, 0.2) for grey, brown in zip(STONE, WOOD))
    large = [(0, 0), (9, 1), (4, 4), (13, 5), (8, 8), (1, 9), (12, 12), (5, 13)]
    small = [(5, 1), (13, 2), (1, 4), (9, 5), (1, 7), (5, 8), (12, 9), (5, 11),
             (9, 12), (1, 13), (10, 15), (14, 15)]
    for art, places in (("33. .22", small), (".43. 4332 .32.", large)):
        for index, (x, y) in enumerate(places):
            tile.stamp(art, legend(warm if index % 3 == 1 else STONE), x, y)
    return tile


def water():
    ramp = tuple((*colour[:3], WATER_ALPHA) for colour in WATER)
    tile, colours = Canvas(ramp[2]), legend(ramp)
    tile.scatter("..343.. 33...33 ..111..", colours, [(1, 1), (8, 9)])
    return tile.scatter(".333. 1...1", colours, [(10, 4), (1, 12), (2, 7), (10, 14)])


def bark():
    return Canvas().stamp("""
        2321233212321232
        2321234212321132
        2421234213322122
        2421233213422122
        2321123213421232
        2332122103321232
        1232122102321342
        1232112212321342
        0232213212211332
        0222123321212332
        1221234321212321
        1321234221122321
        2321233221123221
        2320232212123212
        2320232212221222
        2321233212321232
    """, legend(BARK))


def tree_top():
    def shade(x, y):
        dx, dy = abs(x - 7.5), abs(y - 7.5)
        radius = (dx**3 + dy**3) ** (1 / 3)
        if max(dx, dy) > 7 or radius > 8:
            return BARK[2 if (x + y) % 5 < 3 else 1]
        return WOOD[(2, 3, 4, 2, 3, 3, 2, 4)[int(radius)]]

    return Canvas().paint(shade)


def leaves():
    tile, colours = Canvas(LEAF[1]), legend(LEAF)
    tile.scatter("22. 222 .20", colours, [(5, 1), (13, 5), (2, 10), (9, 13), (6, 7)])
    tile.scatter("433. 3332 .322 ..00", colours, [(0, 0), (9, 4), (5, 10), (13, 11)])
    tile.scatter(".33 332 220", colours, [(9, 0), (3, 5), (10, 9), (1, 13), (13, 1), (15, 7)])
    holes = {"x": (0, 0, 0, 0)}
    tile.scatter("xx", holes, [(0, 4), (13, 9), (5, 15)])
    return tile.scatter("x x", holes, [(7, 4), (12, 14)])


def textures():
    return {
        "default_stone": stone(),
        "default_dirt": dirt(),
        "default_grass": grass(),
        "default_grass_side": covered_dirt(grass(), GRASS, "4565434554346543"),
        "default_snow": snow(),
        "default_snow_side": covered_dirt(snow(), SNOW, "5566655444556654"),
        "default_sand": sand(),
        "default_sandstone": sandstone(),
        "default_gravel": gravel(),
        "default_water": water(),
        "default_tree": bark(),
        "default_tree_top": tree_top(),
        "default_leaves": leaves(),
    }
