import ast
import re

import pytest

from binperc.trials import fingerprint

CACHED = fingerprint.source_file, fingerprint.read, fingerprint.code


@pytest.fixture
def digest(tmp_path, monkeypatch):
    """The digest of binperc.part.main, after writing these files into a package of our own."""
    monkeypatch.setattr(fingerprint, "PACKAGE", tmp_path)
    (tmp_path / "part").mkdir()

    def after(files):
        for name, text in ({"__init__": "", "part/__init__": ""} | files).items():
            (tmp_path / f"{name}.py").write_text(text)
        try:
            return fingerprint.code("binperc.part.main").key
        finally:
            for function in CACHED:
                function.cache_clear()

    for function in CACHED:
        function.cache_clear()
    return after


@pytest.mark.parametrize(
    ("before", "after", "same"),
    [
        ("f(x)", 'f("", x)', False),
        ("x = 1", "x = 1.0", False),
        ("match x:\n case None: 0", "match x:\n case False: 0", False),
        ('f"{x:.2f}"', 'f"{x:.3f}"', False),
        ("f(x)", '"""Words."""\nf( x )  # More words.', True),
        ('raise ValueError("bad")', 'raise ValueError(f"{x} is bad")', True),
        ('warnings.warn("bad")', 'warnings.warn("worse")', True),
        ('if x: raise ValueError("bad")', 'if y: raise ValueError("bad")', False),
        ('raise ValueError("bad")', 'raise KeyError("bad")', False),
        ('dict(description="a")', 'dict(description="b")', False),
        ('Field(1, description="a")', 'Field(1, description="b")', True),
    ],
)
def test_only_an_edit_to_the_code_changes_its_digest(digest, before, after, same):
    assert (digest({"part/main": before}) == digest({"part/main": after})) == same


@pytest.mark.parametrize(
    ("statement", "edited"),
    [
        ("from .other import x", "part/other"),
        ("from . import other", "part/other"),
        ("from ..other import x", "other"),
        ("", "part/__init__"),
        ("", "__init__"),
    ],
)
def test_relative_imports_and_packages_count(digest, statement, edited):
    main = {"part/main": statement}
    assert digest(main | {edited: "x = 1"}) != digest(main | {edited: "x = 2"})


def test_a_field_that_a_new_python_adds_changes_nothing(digest, monkeypatch):
    """As 3.15 gives every import `is_lazy=0`."""
    main = {"part/main": "import os"}
    before = digest(main)
    monkeypatch.setattr(ast.Import, "_fields", ("names", "is_lazy"))
    monkeypatch.setattr(ast.Import, "is_lazy", 0, raising=False)
    assert digest(main) == before
    monkeypatch.setattr(ast.Import, "is_lazy", 1)
    assert digest(main) != before


def test_no_sentence_enters_a_trials_stamp(monkeypatch):
    """Such words belong in a call that raises or warns, or in `solvers/words.py`."""
    modules = set(fingerprint.code(*fingerprint.ALL_SOLVERS, "binperc.experiments.trials").files)
    hashed = []
    monkeypatch.setattr(fingerprint, "sha256", lambda content: hashed.append(content) or "")
    for module in modules - set(fingerprint.WORDS_ONLY):
        fingerprint.tree_digest(fingerprint.source_file(module).read_bytes())
        texts = re.findall(r"""'[^']*'|"[^"]*\"""", hashed[-1].decode())
        assert not [text for text in texts if text.count(" ") > 2], module
