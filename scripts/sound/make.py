"""Write every sound into assets/sounds/: python3 scripts/sound/make.py

Each module's `sounds()` maps a name to its recipe and its loudness in dBFS. A recipe gets
a random generator seeded by the name, so changing one sound leaves the others as they are.
"""

import random
import sys
from pathlib import Path

sys.dont_write_bytecode = True

import bow
import cues
import hits
import steps
import world
from master import master

OUTPUT = Path(__file__).resolve().parents[2] / "assets" / "sounds"
MODULES = (bow, hits, steps, world, cues)


def main():
    sounds = {}
    for module in MODULES:
        for name, (recipe, loudness) in module.sounds().items():
            sounds[name] = master(name, recipe(random.Random(name)), loudness)
    OUTPUT.mkdir(parents=True, exist_ok=True)
    for name, clip in sounds.items():
        (OUTPUT / f"{name}.wav").write_bytes(clip.wav())
    print(f"wrote {len(sounds)} sounds to {OUTPUT}")


if __name__ == "__main__":
    main()
