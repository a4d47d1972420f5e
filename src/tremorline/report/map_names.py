"""Names on a map, placed so that they do not collide."""

from dataclasses import dataclass

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.text import Text
from matplotlib.transforms import Bbox

from tremorline.report.style import literal

FONT_PT = 7
#: About the width and height of a letter, and the room that a symbol needs around its centre.
LETTER_PT, SYMBOL_PT = np.array([4.4, 8.0]), 4.0
SIDES = np.array([(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, -1), (-1, 1), (1, -1)])


@dataclass(frozen=True)
class Name:
    text: str
    x: float
    y: float
    #: A name that is not needed is left out where there is no room for it.
    is_needed: bool = False
    is_italic: bool = False


class Names(Artist):
    """The names of one map. They are placed at drawing, when the map's size is known."""

    zorder = 6

    def __init__(self, axes: Axes) -> None:
        super().__init__()
        self._map = axes
        self.names: list[Name] = []
        #: Points without a name, which no name should cover.
        self.symbols: list[tuple[float, float]] = []
        self.set_in_layout(False)

    @classmethod
    def on(cls, axes: Axes) -> "Names":
        for artist in axes.artists:
            if isinstance(artist, cls):
                return artist
        names = cls(axes)
        axes.add_artist(names)
        return names

    def placed(self) -> list[tuple[Name, Bbox]]:
        """Each name that is shown, on the first free side of its point, in display units."""
        frame, point = self._map.bbox, self._map.figure.dpi / 72
        spots = [(name, self._map.transData.transform((name.x, name.y))) for name in self.names]
        spots = [(name, spot) for name, spot in spots if frame.contains(*spot)]
        symbol = SYMBOL_PT * point
        marked = [spot for name, spot in spots if name.is_needed]
        marked += [self._map.transData.transform(place) for place in self.symbols]
        taken = [Bbox([spot - symbol, spot + symbol]) for spot in marked]
        shown = []
        for name, spot in sorted(spots, key=lambda pair: not pair[0].is_needed):
            half = LETTER_PT * (len(name.text), 1) * point / 2
            centres = spot + SIDES * (half + symbol + point)
            boxes = [Bbox([centre - half, centre + half]) for centre in centres]
            clashes = [box.count_overlaps(taken) + _sticks_out(box, frame) for box in boxes]
            if name.is_needed or min(clashes) == 0:
                shown.append((name, boxes[int(np.argmin(clashes))]))
                taken += [shown[-1][1], Bbox([spot - symbol, spot + symbol])]
        return shown

    def draw(self, renderer: RendererBase) -> None:
        for name, box in self.placed():
            text = Text(
                (box.x0 + box.x1) / 2,
                (box.y0 + box.y1) / 2,
                literal(name.text),
                size=FONT_PT,
                ha="center",
                va="center",
                style="italic" if name.is_italic else "normal",
                bbox={"facecolor": "white", "alpha": 0.6, "edgecolor": "none", "pad": 0.4},
            )
            text.set_figure(self._map.figure)
            text.draw(renderer)


def _sticks_out(box: Bbox, frame: Bbox) -> int:
    return 0 if frame.contains(box.x0, box.y0) and frame.contains(box.x1, box.y1) else 2
