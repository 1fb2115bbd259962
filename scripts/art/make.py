"""Write every texture into assets/textures/: python3 scripts/art/make.py"""

import sys
from pathlib import Path

sys.dont_write_bytecode = True

import arrows
import blocks
import bows
import materials
import ores
import plants
import props
import terrain
import tools

OUTPUT = Path(__file__).resolve().parents[2] / "assets" / "textures"
MODULES = (terrain, blocks, ores, plants, materials, tools, bows, arrows, props)


def main():
    textures = {}
    for module in MODULES:
        textures.update(module.textures())
    OUTPUT.mkdir(parents=True, exist_ok=True)
    for name, canvas in textures.items():
        (OUTPUT / f"{name}.png").write_bytes(canvas.png())
    print(f"wrote {len(textures)} textures to {OUTPUT}")


if __name__ == "__main__":
    main()
