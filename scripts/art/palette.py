"""The shared palette: five-step ramps from cool shadows to warm highlights."""


def _ramp(codes):
    return tuple((*bytes.fromhex(code), 255) for code in codes.split())


def mix(first, second, amount):
    """Blend from `first` (amount 0) to `second` (amount 1)."""
    return tuple(round(a + (b - a) * amount) for a, b in zip(first, second))


# Ground ramps take small steps, since they cover most of the screen.
STONE = _ramp("66616d 837e84 8f8a8c 9b9693 aea89f")
DIRT = _ramp("66422f 7a5137 875c3c 946843 a87d54")
GRASS = _ramp("3f7d3c 5a9c3f 66a842 74b347 90c653")
SAND = _ramp("bf9a68 dabb80 e4c98c ecd59a f5e5b3")
SNOW = _ramp("b4c3e0 dae4f3 e9eff8 f4f7fb fffefa")
WATER = _ramp("2762b0 2d78c4 3588d0 4b9fdc 8acfee")

LEAF = _ramp("24533a 2f6b3a 41853c 5aa042 82bd50")
BARK = _ramp("43291f 593826 6d482d 825935 9a7042")
WOOD = _ramp("6e4429 9a6636 b67f43 c8944f e0b36b")
TIMBER = _ramp("593826 6d482d 8a5c34 a56f3c b98449")
STRAW = _ramp("8c6230 b98a3a dcb04c efce6a fbe89c")
BURLAP = _ramp("7a5a3e ad8a5c c19f6b cdad78 e0c592")
CLAY = _ramp("7a3635 9c4638 b0543e c06648 d4825a")
LINEN = _ramp("9d93a0 cdc4c0 e4dcd0 f2ecdf fffbf0")
COAL = _ramp("211e2b 322f3f 474557 636277 9092a6")
OBSIDIAN = _ramp("171226 221a38 30234c 463268 71539a")
GLASS = _ramp("5688a8 7fb4cc a9d8e2 cfeff0 f6fffc")

ROCK = _ramp("4f4c5f 6d6a79 8b888f aba7a2 c9c4b8")
STEEL = _ramp("566080 8491ab b0bccd d6dfe6 fafdfb")
RUST = _ramp("5e3030 8a4735 b06645 d08f66 edbf96")
COPPER = _ramp("7d3527 b8522b e27a38 f7a659 ffd9a0")
TIN = _ramp("587882 84a5a8 b2ccc6 d9e9df fbfff3")
BRONZE = _ramp("55321f 80491f a9672a c98a3a e8b468")
GOLD = _ramp("9c5a1e d68e1f f4bc2e ffdf5e fff8c0")
MESE = _ramp("8a8a1c c4c41f eeea2c fdff7a ffffe0")
DIAMOND = _ramp("23689e 2fa2cc 55d5e6 a0f2f0 f0fffc")

RED = _ramp("7a2038 b02c3a d23e3e e65c4c f78f6e")
BLUE = _ramp("263278 2f4ea4 3a65c2 4e80d6 86b2ec")
YELLOW = _ramp("b87a24 e2a92e f2c238 f9d552 fdea8e")
VIOLET = _ramp("48267f 7438bc a05ae6 cc92f7 f6dcff")
FIRE = _ramp("b52f2a ea5a24 fb9427 ffd04a fff7c2")

INK = (24, 14, 32, 255)


def ink_for(colour):
    """A dark outline that keeps the hue of the colour it surrounds."""
    brightest = max(*colour[:3], 1)
    deep = tuple(round(56 * (channel / brightest) ** 2) for channel in colour[:3])
    return mix((*deep, 255), INK, 0.6)


def legend(*ramps):
    """Pixel map symbols for up to four ramps, dark to light: 0-4, a-e, A-E, v-z."""
    colours = {}
    for symbols, ramp in zip(("01234", "abcde", "ABCDE", "vwxyz"), ramps):
        colours.update(zip(symbols, ramp))
    return colours
