"""The Gerber and drill files, and the archive that a fab takes."""

import re
import zipfile
from pathlib import Path

import pcbnew

OTHER_LAYERS = ("F.Mask", "B.Mask", "F.SilkS", "B.SilkS", "F.Paste", "B.Paste", "Edge.Cuts")
DATED_LINE = re.compile(rb"^.*(CreationDate|Created by KiCad|DRILL file).*\n", re.MULTILINE)


def plot(board: pcbnew.BOARD, folder: Path) -> dict[str, Path]:
    """Returns the files by layer: "F.Cu", "In1.Cu" and so on, then "PTH" and "NPTH" for plated and bare holes."""
    folder.mkdir()
    plotter = pcbnew.PLOT_CONTROLLER(board)
    options = plotter.GetPlotOptions()
    options.SetOutputDirectory(str(folder))
    options.SetPlotFrameRef(False)
    options.SetUseAuxOrigin(True)
    options.SetUseGerberProtelExtensions(True)
    options.SetUseGerberX2format(False)
    options.SetIncludeGerberNetlistInfo(False)
    options.SetSubtractMaskFromSilk(False)
    options.SetExcludeEdgeLayer(True)
    options.SetDrillMarksType(pcbnew.PCB_PLOT_PARAMS.NO_DRILL_SHAPE)

    inner = [f"In{index}.Cu" for index in range(1, board.GetCopperLayerCount() - 1)]
    files = {}
    for name in ("F.Cu", *inner, "B.Cu", *OTHER_LAYERS):
        plotter.SetLayer(getattr(pcbnew, name.replace(".", "_")))
        plotter.OpenPlotfile(name.replace(".", "_"), pcbnew.PLOT_FORMAT_GERBER, name)
        plotter.PlotLayer()
        files[name] = Path(plotter.GetPlotFileName())
    plotter.ClosePlot()

    drills = pcbnew.EXCELLON_WRITER(board)
    drills.SetFormat(True)
    drills.SetOptions(False, False, board.GetDesignSettings().GetAuxOrigin(), False)
    drills.CreateDrillandMapFilesSet(str(folder), True, False)
    return files | {path.stem.rpartition("-")[2]: path for path in sorted(folder.glob("*.drl"))}


def archive(files: dict[str, Path], target: Path) -> None:
    """Without dates, the same layout gives the same archive."""
    with zipfile.ZipFile(target, "w") as zipped:
        for path in files.values():
            entry = zipfile.ZipInfo(path.name)
            entry.external_attr = 0o644 << 16
            zipped.writestr(entry, DATED_LINE.sub(b"", path.read_bytes()), zipfile.ZIP_DEFLATED)
