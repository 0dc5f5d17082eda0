"""Each exported function says what it takes and returns, and its example runs."""

import doctest
import inspect
import re

import pytest

import binperc

EXPORTED = {
    name: getattr(module, name)
    for module in (binperc, binperc.theory)
    for name in module.__all__
    if name not in ("theory", "__version__")
}


@pytest.mark.parametrize("name", EXPORTED)
def test_a_docstring_has_the_parameters_the_result_and_an_example(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = inspect.getdoc(EXPORTED[name])
    if not inspect.isclass(EXPORTED[name]):
        described = re.search(r"(?s)(?:\nParameters\n-+\n(.*))?\nReturns\n-+\n", text)[1] or ""
        heads = re.findall(r"(?m)^\*{0,2}(\w[\w, ]*?)(?: :.*)?$", described)
        listed = {word for head in heads for word in head.split(", ")}
        assert listed == set(inspect.signature(EXPORTED[name]).parameters)
    example = doctest.DocTestParser().get_doctest(text, {}, name, None, None)
    failed, tried = doctest.DocTestRunner().run(example)
    assert tried and not failed
