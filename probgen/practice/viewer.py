"""Shows figures in the system's image viewer."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from probgen.figures.figure import Figure


class Viewer:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._shown = 0

    def show(self, figure: Figure) -> Path:
        """Returns at once, with the picture's path. A machine with no viewer opens nothing."""
        self._shown += 1
        path = self._folder / f"figure-{self._shown}.png"
        path.write_bytes(_png(figure))
        if sys.platform == "win32":
            os.startfile(path)
        elif opener := shutil.which("open" if sys.platform == "darwin" else "xdg-open"):
            quiet = subprocess.DEVNULL
            subprocess.Popen([opener, str(path)], stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True)
        return path


def _png(figure: Figure) -> bytes:
    """Not every viewer reads SVG, and few machines have the figure's font. Typst has it."""
    import typst

    from probgen.render.pdf.typst_engine import image

    source = f"#set page(width: auto, height: auto, margin: 12pt)\n#{image(figure)}"
    compiler = typst.Compiler(font_paths=typst.Fonts(include_system_fonts=False))
    png = compiler.compile(source.encode(), format="png", ppi=200)
    assert isinstance(png, bytes)
    return png
