"""Turns a pixel map into an inventory icon."""

from canvas import SIZE, Canvas
from palette import ink_for, legend


def icon(art, *ramps):
    """Centre and outline a pixel map; see `palette.legend` for its symbols."""
    rows = art.split()
    x, y = (SIZE - len(rows[0])) // 2, (SIZE - len(rows)) // 2
    return Canvas().stamp(art, legend(*ramps), x, y).outline(ink_for)
