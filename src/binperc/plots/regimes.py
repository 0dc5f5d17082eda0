"""The thresholds for κ ≪ 0 and κ ≫ 0: proved, predicted and measured."""

import pandas as pd
from matplotlib.figure import Figure

from binperc.plots import over_margin, style


def draw(landscape: pd.DataFrame) -> Figure:
    figure, (left, right) = style.panels(2, height=3.7)
    over_margin.draw(left, landscape, "tail")
    over_margin.draw(right, landscape, "stojnic")
    left.set_title("Negative margins")
    right.set_title("Positive margins")
    sizes = landscape[landscape.curve.isin(over_margin.WALKS)].N.dropna()
    span = f", $N$ = {sizes.min():.0f} to {sizes.max():.0f}" if len(sizes) else ""
    handles = [
        *over_margin.proved_keys(),
        style.key("no solution above", style.GREY),
        style.key("overlap gap above", style.GREY, line=":"),
        *map(style.arm_key, over_margin.WALKS),
        style.key("coloured line: predicted", style.BLUE),
        style.key(f"point: measured{span}", style.BLUE, "o"),
    ]
    style.legend(figure, handles)
    return figure
