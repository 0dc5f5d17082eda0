# Guides to the results and the figures.


use rule job as guides with:
    """A README for each of the two folders, made from the rules."""
    output:
        result("README.md"),
        (ROOT / "figures" / "README.md").as_posix(),
    params:
        call=call(
            "paper.report.guides:guides",
            tables=guide_entries(is_figure=False),
            figures=guide_entries(is_figure=True),
        ),
