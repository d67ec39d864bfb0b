"""Timing, and the rows of the result."""

import statistics
import time
from collections.abc import Callable, Mapping

HEADING = "| Work | Sextant | Beside | Sextant ÷ that |\n| --- | --- | --- | --- |"


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def medians(contenders: Mapping[str, Callable[[], object]], runs: int, warm_ups: int = 0, streak: int = 1) -> dict[str, float]:
    """The contenders take turns, so that a busy moment costs each the same.

    Quick work needs turns of several calls, or each call would run beside what the last contender's server is still doing.
    """
    times: dict[str, list[float]] = {name: [] for name in contenders}
    while min(map(len, times.values())) < warm_ups + runs:
        for name, work in contenders.items():
            times[name] += [seconds(work) for _ in range(streak)]
    return {name: statistics.median(taken[warm_ups:]) for name, taken in times.items()}


def show(time_taken: float) -> str:
    return f"{time_taken:.2f} s" if time_taken >= 1 else f"{time_taken * 1000:.3g} ms"


def row(work: str, times: Mapping[str, float]) -> None:
    others = {name: taken for name, taken in times.items() if name != "Sextant"}
    beside = "; ".join(f"{name} {show(taken)}" for name, taken in others.items())
    note(work, show(times["Sextant"]), beside, "; ".join(f"{times['Sextant'] / taken:.3g}" for taken in others.values()))


def note(work: str, ours: str, beside: str = "", ratio: str = "") -> None:
    print(f"| {work} | {ours} | {beside} | {ratio} |", flush=True)


def check(got: object, wanted: object, who: str) -> None:
    """A time counts only with the right answer."""
    if got != wanted:
        raise WrongAnswer(f"{who} answered {got!r}, not {wanted!r}")


class WrongAnswer(Exception):
    pass
