"""Pictures of what the fab will get. gerbv, which shares no code with KiCad, draws the layers; this colours them."""

import subprocess
from pathlib import Path

import numpy as np
from PIL import Image, ImageChops, ImageOps
from scipy import ndimage

from .errors import ExportError
from .layout import Layout

DOTS_PER_INCH = 600
MM_PER_INCH = 25.4
MARGIN_MM = 2
SHRINK = 2

BACKGROUND = "#ffffff"
MASK_ON_LAMINATE = "#14502c"
MASK_ON_COPPER = "#23804a"
BARE_LAMINATE = "#5c5530"
BARE_COPPER = "#dcc070"
SILKSCREEN = "#f6f6f0"


def render(files: dict[str, Path], layout: Layout, folder: Path) -> dict[str, Image.Image]:
    """Leaves each layer in the folder, white on black and seen from the front."""
    folder.mkdir(parents=True, exist_ok=True)
    left, top, right, bottom = layout.outline.buffer(MARGIN_MM).bounds
    corner = f"{(left - layout.origin.x) / MM_PER_INCH:f}x{(layout.origin.y - bottom) / MM_PER_INCH:f}"
    window = f"{(right - left) / MM_PER_INCH:f}x{(bottom - top) / MM_PER_INCH:f}"
    layers = {}
    for name, path in files.items():
        picture = folder / f"{name}.png"
        command = ["gerbv", "--export=png", f"--dpi={DOTS_PER_INCH}", "--border=0", f"--origin={corner}"]
        command += [f"--window_inch={window}", "--background=#000000", "--foreground=#ffffffff"]
        result = subprocess.run([*command, f"--output={picture}", str(path)], capture_output=True, text=True)
        if result.returncode:
            raise ExportError(f"gerbv could not read {path.name}: {result.stderr}")
        layers[name] = Image.open(picture).convert("L")
    return layers


def save_side(layers: dict[str, Image.Image], side: str, target: Path) -> None:
    """`side` is "F" or "B". The back is shown as it looks once the board is turned over."""
    copper, openings = layers[f"{side}.Cu"], layers[f"{side}.Mask"]
    holes = ImageChops.lighter(layers["PTH"], layers["NPTH"])
    outside = Image.fromarray(~ndimage.binary_fill_holes(np.array(layers["Edge.Cuts"])))

    picture = Image.new("RGB", copper.size, MASK_ON_LAMINATE)
    for colour, where in (
        (MASK_ON_COPPER, copper),
        (SILKSCREEN, layers[f"{side}.SilkS"]),
        (BARE_LAMINATE, openings),
        (BARE_COPPER, ImageChops.multiply(copper, openings)),
        (MASK_ON_LAMINATE, holes),
        (BACKGROUND, ImageChops.multiply(holes, openings)),
        (BACKGROUND, outside),
    ):
        picture.paste(colour, mask=where)
    picture = picture.reduce(SHRINK)
    (ImageOps.mirror(picture) if side == "B" else picture).quantize(64).save(target, optimize=True)
