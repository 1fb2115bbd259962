"""A small RGBA pixel canvas with drawing operations and a PNG writer."""

import struct
import zlib

SIZE = 16
CLEAR = (0, 0, 0, 0)
NEIGHBOURS = ((0, -1), (-1, 0), (1, 0), (0, 1))


class Canvas:
    """A 16x16 image, origin top-left. Drawing methods return the canvas."""

    def __init__(self, fill=CLEAR):
        self.rows = [[fill] * SIZE for _ in range(SIZE)]

    def get(self, x, y):
        """The colour at a pixel; clear outside the canvas."""
        return self.rows[y][x] if 0 <= x < SIZE and 0 <= y < SIZE else CLEAR

    def put(self, x, y, colour):
        """Set a pixel, wrapping at the edges so that tiles stay seamless."""
        self.rows[y % SIZE][x % SIZE] = colour
        return self

    def rect(self, x, y, width, height, colour):
        for dy in range(height):
            for dx in range(width):
                self.put(x + dx, y + dy, colour)
        return self

    def paint(self, shader):
        """Set each pixel to `shader(x, y)`, unless that is None."""
        for y in range(SIZE):
            for x in range(SIZE):
                colour = shader(x, y)
                if colour is not None:
                    self.rows[y][x] = colour
        return self

    def stamp(self, art, colours, x=0, y=0):
        """Draw a pixel map: whitespace separates rows and '.' skips a pixel."""
        rows = art.split()
        if len({len(row) for row in rows}) != 1 or len(rows[0]) > SIZE:
            raise ValueError(f"pixel map is ragged or too wide:\n{art}")
        for dy, row in enumerate(rows):
            for dx, symbol in enumerate(row):
                if symbol != ".":
                    self.put(x + dx, y + dy, colours[symbol])
        return self

    def scatter(self, art, colours, places):
        """Stamp the same pixel map at several places."""
        for x, y in places:
            self.stamp(art, colours, x, y)
        return self

    def outline(self, ink_for):
        """Edge the shapes with the darkest `ink_for(colour)` of their pixels."""
        edge = []
        for y in range(SIZE):
            for x in range(SIZE):
                around = [self.get(x + dx, y + dy) for dx, dy in NEIGHBOURS]
                inks = [ink_for(colour) for colour in around if colour[3]]
                if inks and not self.get(x, y)[3]:
                    edge.append((x, y, min(inks, key=sum)))
        for x, y, ink in edge:
            self.put(x, y, ink)
        return self

    def png(self):
        """Encode as 8-bit RGBA, uncompressed so every zlib gives the same bytes."""
        raw = b"".join(b"\0" + b"".join(map(bytes, row)) for row in self.rows)
        header = struct.pack(">IIBBBBB", SIZE, SIZE, 8, 6, 0, 0, 0)
        return (
            b"\x89PNG\r\n\x1a\n"
            + _chunk(b"IHDR", header)
            + _chunk(b"IDAT", zlib.compress(raw, 0))
            + _chunk(b"IEND", b"")
        )


def _chunk(kind, data):
    body = kind + data
    return struct.pack(">I", len(data)) + body + struct.pack(">I", zlib.crc32(body))
