import pytest

from binperc.artifact import fingerprint


@pytest.mark.parametrize(
    ("before", "after", "same"),
    [
        ("f(x)", 'f("", x)', False),
        ("x = 1", "x = 1.0", False),
        ('f"{x:.2f}"', 'f"{x:.3f}"', False),
        ("f(x)", '"""Words."""\nf( x )  # More words.', True),
    ],
)
def test_only_an_edit_to_the_code_changes_its_digest(tmp_path, monkeypatch, before, after, same):
    monkeypatch.setattr(fingerprint, "PACKAGE", tmp_path)
    trees = []
    for text in (before, after):
        (tmp_path / "edited.py").write_text(text)
        trees.append(fingerprint._read.__wrapped__("binperc.edited").tree)
    assert (trees[0] == trees[1]) == same
