"""Markdown with formulas in TeX, as HTML with MathML, which a browser sets with no script."""

import re
from collections.abc import Callable
from html import escape
from typing import Any

from markdown_it import MarkdownIt
from markupsafe import Markup
from mdit_py_plugins.dollarmath import dollarmath_plugin

from binperc.paper.report.mathml import mathml

# The ledger and the captions are plain text, which writes these as K_p, 10^15 and 2^(−k/4).
SUBSCRIPT = re.compile(
    r"(?<![A-Za-z_.-])([^\W\d_]\u0302?)_([A-Za-z]{1,5}|\{[^{}]*\})(?![\w.]*[_.]\w)"
)
SUPERSCRIPT = re.compile(r"\^(\w+|\([^()]*\)|\{[^{}]*\})")
ARXIV = re.compile(r"arXiv:(\d{4}\.\d{5})")


def plain(text: str) -> Markup:
    """Text that holds no markup, and stays text."""
    html = escape(text, quote=False)
    html = SUBSCRIPT.sub(lambda m: f"{m[1]}<sub>{m[2].strip('{}')}</sub>", html)
    html = SUPERSCRIPT.sub(lambda m: f"<sup>{m[1].strip('(){}')}</sup>", html)
    return Markup(ARXIV.sub(r'<a href="https://arxiv.org/abs/\1">arXiv:\1</a>', html))


class Typesetter:
    """`place` turns the target of a link into one inside the page, or into None if it is not there.
    `picture` gives the HTML of a figure by its path."""

    def __init__(self, place: Callable[[str], str | None], picture: Callable[[str], str]) -> None:
        self.place = place
        self.parser = MarkdownIt("commonmark", {"html": False}).enable("table")
        self.parser.use(dollarmath_plugin, allow_labels=False)
        rules: dict[str, Callable[[Any], str]] = {
            "text": lambda token: plain(token.content),
            "math_inline": lambda token: mathml(token.content, "inline"),
            "fence": self._fence,
            "image": lambda token: picture(token.attrs["src"]),
            "link_open": self._link,
        }
        for name, rule in rules.items():
            self.parser.add_render_rule(
                name, lambda _, tokens, at, *__, rule=rule: str(rule(tokens[at]))
            )

    def _link(self, token: Any) -> str:
        target = self.place(token.attrs["href"])
        return f'<a href="{escape(target)}">' if target else "<a>"

    @staticmethod
    def _fence(token: Any) -> str:
        if token.info == "math":
            return f'<div class="formula">{mathml(token.content, "block")}</div>'
        return f"<pre>{escape(token.content)}</pre>"

    def inline(self, markdown: str) -> Markup:
        return Markup(self.parser.renderInline(markdown))

    def section(self, markdown: str) -> Markup:
        """A page of its own, with its headings a level lower."""
        html = self.parser.render(re.sub("(?m)^#", "##", markdown))
        # A figure is no part of a paragraph.
        return Markup(re.sub(r"(?s)<p>(<figure.*?</figure>)\s*</p>", r"\1", html))
