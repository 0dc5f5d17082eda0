from binperc.pipeline.graph import load_book


def test_the_manifest_depends_on_every_result_and_not_only_on_the_last_ones():
    book = load_book([])
    assert "results/timing.csv" in book.manifest.reads
    assert set(book.manifest.reads) == set(book.results)
