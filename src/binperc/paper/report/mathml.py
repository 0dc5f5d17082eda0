"""TeX as MathML, with the spacing that TeX would give it and a browser does not."""

from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert

NAMESPACE = ' xmlns="http://www.w3.org/1998/Math/MathML"'
# Chromium would stretch each of these to the height of the whole formula, and space it widely.
TIGHT = set("‖|⟨⟩⌈⌉⌊⌋/")
OPENING = set("([{⟨⌈⌊")
CLOSING = set(")]}⟩⌉⌋|‖")
SIGNS = set("−+±")
FUNCTIONS = {"log", "exp", "sin", "cos", "cosh", "tanh"}
SCRIPTED = {"msub", "msup", "msubsup"}
# TeX's \\, between the name of a function and its neighbours.
THIN = "0.1667em"


def _base(node: Element) -> Element:
    return _base(node[0]) if node.tag in SCRIPTED else node


def _is_operand(node: Element) -> bool:
    """Whether something ends here that an operator could follow."""
    base = _base(node)
    return base.tag != "mspace" and (base.tag != "mo" or base.text in CLOSING)


def _is_function(node: Element) -> bool:
    return _base(node).tag == "mi" and _base(node).text in FUNCTIONS


def _needs_space(left: Element, right: Element) -> bool:
    if _is_function(right):
        return _is_operand(left)
    return _is_function(left) and _base(right).text not in OPENING


def _respace(row: Element) -> None:
    spaced: list[Element] = []
    for node in row:
        if spaced and _needs_space(spaced[-1], node):
            spaced.append(Element("mspace", width=THIN))
        is_unary = node.text in SIGNS and not (spaced and _is_operand(spaced[-1]))
        if node.tag == "mo" and is_unary:
            node.attrib |= {"form": "prefix", "lspace": "0", "rspace": "0"}
        spaced.append(node)
    row[:] = spaced


def mathml(tex: str, display: str) -> str:
    formula = ElementTree.fromstring(convert(tex, display=display).replace(NAMESPACE, ""))
    for node in formula.iter("mo"):
        if node.text in TIGHT:
            node.attrib = {"stretchy": "false", "lspace": "0", "rspace": "0"}
    for row in list(formula.iter("mrow")):
        _respace(row)
    return ElementTree.tostring(formula, "unicode", short_empty_elements=False)
