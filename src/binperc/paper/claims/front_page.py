"""claims.md: our answers, the five theorems and the ledger. additions.md: what we add."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from binperc.paper.claims import markdown
from binperc.paper.claims.story import INTRODUCTION, LEDGER, MEANINGS, OUR_CLAIMS, Row, Story, story

HEAD = ("Row", "Where", "The paper claims", "We compute", "Criterion", "Result", "Verdict")


def _cells(row: Row) -> tuple[str, ...]:
    test = f"{row.test} ([table]({row.evidence})). " if row.evidence else ""
    verdict = row.verdict + (f"; repeats `{row.repeats}`" if row.repeats else "")
    where = f"{row.where} `{row.id}`"
    number = f'<a id="{row.id}"></a>{row.number}'
    computed = (test + row.remark).strip()
    quoted = (f"{'; '.join(texts)} in [{table}]({table})" for table, texts in row.quoted.items())
    result = row.result + (f"<br>Quoted with it: {', and '.join(quoted)}." if row.quoted else "")
    return number, where, row.statement, computed, row.criterion, result, verdict


def _picture(name: str, captions: dict[str, str]) -> Iterator[str]:
    if name in captions:
        yield f"![{name.replace('_', ' ')}](../figures/{name}.png)"
        yield f"> {captions[name]}"


def _link(entry: dict[str, Any]) -> str:
    return f"[{entry.get('number', 'the gap')}](erratum.md#{entry['id']})"


def _theorem(theorem: dict[str, Any], captions: dict[str, str]) -> Iterator[str]:
    row = theorem["row"]
    links = ", ".join(map(_link, theorem["entries"]))
    listed = f" (in the erratum: {links})" if links else ""
    yield f"### {row.where}. {theorem['title']}"
    yield f"*{row.statement}*"
    yield f"**{row.verdict.capitalize()}**{listed}. {theorem['reading']}"
    yield from _picture(theorem["figure"], captions)


def _claims(told: Story, captions: dict[str, str]) -> Iterator[str]:
    yield from ("# The paper, recomputed", INTRODUCTION, *told.answers)
    yield from _picture("phase_diagram", captions)
    yield "## The five main theorems"
    for theorem in told.theorems:
        yield from _theorem(theorem, captions)
    yield "## Where paper and computation differ"
    yield (
        f"[The erratum](erratum.md) begins with a gap: {told.erratum['gap']['title']}. It then has "
        f"these {len(told.entries)} entries. [What we add](additions.md) has a page of its own."
    )
    yield "\n".join(f"- {_link(one)}. {one['title']} (`{one['id']}`)." for one in told.entries)
    yield from ("## Claims ledger", LEDGER)
    yield "\n".join(f"- **{name}** ({n}): {MEANINGS[name]}" for name, n in told.counts.items())
    yield markdown.table(HEAD, (_cells(row) for row in told.rows if not row.is_ours))
    yield from ("### Our own claims", OUR_CLAIMS)
    head = [name.replace("The paper claims", "We claim") for name in HEAD]
    yield markdown.table(head, (_cells(row) for row in told.rows if row.is_ours))


def _additions(told: Story, captions: dict[str, str]) -> Iterator[str]:
    yield "# What we add"
    yield "None of this is in the paper, and its authors have reviewed none of it."
    for addition in told.additions:
        yield from (f"## {addition['title']}", addition["text"])
        yield from _picture(addition.get("figure", ""), captions)


def front_page(
    words: dict[str, Any],
    drawn: dict[str, str],
    claims: pd.DataFrame,
    numbers: pd.DataFrame,
    rounds: pd.DataFrame,
) -> list[str]:
    """`drawn` says what is in each of the figures that these pages show, if this config has it."""
    told = story(words, claims, numbers, rounds)
    captions = {
        name: f"{text} {told.figures.get(name, '')}".strip() for name, text in drawn.items()
    }
    return [markdown.page(page(told, captions)) for page in (_claims, _additions)]
