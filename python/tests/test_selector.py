import re
from typing import Any

import numpy as np
import pytest

import nocross

SMALL = np.random.default_rng(3).random((14, 2))
LARGE = np.random.default_rng(3).random((300, 2))


def test_every_index_or_none_searches_as_the_built_in_selections() -> None:
    choices: dict[str, nocross.Selector] = {"all": lambda offer: range(len(offer)), "none": lambda offer: []}
    for select, selector in choices.items():
        own, built_in = nocross.solve(SMALL, preset="paper", selector=selector), nocross.solve(SMALL, preset="paper", select=select)
        assert (own.tour, own.search_nodes) == (built_in.tour, built_in.search_nodes)


def test_an_offer_counts_from_zero_and_takes_a_mask() -> None:
    def near(offer: nocross.Offer) -> Any:
        a, b = np.transpose(offer.candidates)
        scaled = np.array(offer.features("distance"))[:, 0]
        ratios = scaled / np.linalg.norm(SMALL[a] - SMALL[b], axis=1)
        assert ratios == pytest.approx(ratios[0])
        assert len(offer.features()[0]) > 44
        return scaled < 40

    own, built_in = nocross.solve(SMALL, preset="paper", selector=near), nocross.solve(SMALL, preset="paper", select="below:distance:40")
    assert 0 < own.constraints["posted"] == built_in.constraints["posted"] < own.constraints["candidates"]


@pytest.mark.parametrize("threads", [1, 2])
def test_steps_are_offered_many_times(threads: int) -> None:
    offers = []

    def used(offer: nocross.Offer) -> list[int]:
        offers.append(offer)
        return [i for i, (share,) in enumerate(offer.features("edge_share")) if share > 0]

    result = nocross.solve(LARGE, task="exchanges", selector=used, threads=threads)
    assert result.length == nocross.solve(LARGE).length
    assert len(offers) > 1
    assert {offer.task for offer in offers} == {"exchanges"}
    with pytest.raises(nocross.InputError, match="the offer is over"):
        offers[0].features()


@pytest.mark.parametrize(
    ("selector", "cause"),
    [
        (lambda offer: [len(offer)], "indices run from 0 to"),
        (lambda offer: [0.5], "returns indices"),
        (lambda offer: None, "returns indices"),
        (lambda offer: [True], "mask has 1 entries"),
        (lambda offer: offer.features("colour"), 'no feature "colour"'),
    ],
)
def test_a_bad_choice_names_its_cause(selector: nocross.Selector, cause: str) -> None:
    with pytest.raises(nocross.InputError, match=re.escape(cause)):
        nocross.solve(SMALL, preset="paper", selector=selector)
    assert nocross.solve(SMALL).status == "optimal"


def test_a_selector_may_raise_or_solve() -> None:
    with pytest.raises(ZeroDivisionError):
        nocross.solve(SMALL, preset="paper", selector=lambda offer: [1 // 0])
    assert nocross.solve(SMALL, preset="paper", selector=lambda offer: nocross.solve(SMALL).tour).status == "optimal"


def test_edge_scores_are_a_feature() -> None:
    scores = np.random.default_rng(5).random((14, 14))
    seen = []

    def look(offer: nocross.Offer) -> list[int]:
        seen.append(offer.features("edge_score") == [[scores[pair]] for pair in offer.candidates])
        return []

    nocross.solve(SMALL, preset="paper", edge_scores=scores, selector=look)
    assert seen == [True]
    with pytest.raises(nocross.InputError, match=re.escape("the shape (13, 14), and the instance needs (14, 14)")):
        nocross.solve(SMALL, edge_scores=scores[1:])


@pytest.mark.parametrize("task", ["separations", "probes"])
def test_every_task_is_offered(task: str) -> None:
    points, before = np.random.default_rng(6).random((30, 2)), [(a, a + 1) for a in range(1, 17, 2)]
    offered = set()

    def last_three(offer: nocross.Offer) -> list[int]:
        offered.add((offer.task, len(offer.features()) == len(offer)))
        return list(reversed(range(len(offer))))[:3]

    assert nocross.solve(points, before=before, task=task, selector=last_three, node_limit=5).tour
    assert offered == {(task, True)}
