"""The project map: first, after one edit, and at ten times the size; and risk checks meanwhile."""

import json
import os
import shutil
import statistics
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from product import Product
from sextant.v1 import project_pb2, project_pb2_grpc, risk_pb2, risk_pb2_grpc
from table import check, medians, note, row, seconds, show


def compare(sextant: Product, root: Path, runs: int) -> None:
    sources = sorted(root.rglob("*.py"))
    name = f"{root.name}, {sum(file.stat().st_size for file in sources) / 1e6:.1f} MB of Python"
    copies = [Path(shutil.copytree(root, root.with_name(f"{root.name}-map-{run}"), symlinks=True)) for run in range(2 * runs)]
    os.sync()
    first: list[float] = []
    for run, copy in enumerate(copies):
        if run % 2 == 0:
            sextant.restart()
        first.append(seconds(lambda: project_map(sextant, copy)))
    edited = copies[-1] / sources[len(sources) // 2].relative_to(root)

    def edit_and_map() -> None:
        with edited.open("a") as file:
            file.write(f"\n\ndef added_{edited.stat().st_size}(): pass\n")
        project_map(sextant, copies[-1])

    after_edit = medians({"Sextant": edit_and_map}, 15, warm_ups=5)
    peers = ctags(root, sextant.scratch, runs)
    aider = aider_times(root, sources[len(sources) // 2])
    row(f"First map, the gateway's first ({name})", {"Sextant": statistics.median(first[::2]), **peers, **aider.get("first", {})})
    row(f"The same, on its second workspace ({name})", {"Sextant": statistics.median(first[1::2]), **peers, **aider.get("first", {})})
    row(f"Map after one edit ({name})", {**after_edit, **aider.get("edited", {})})

    tenfold = root.with_name(root.name + "-tenfold")
    for number in range(10):
        shutil.copytree(root, tenfold / f"copy{number}", symlinks=True)
    os.sync()
    row(f"First map at ten times the size ({name})", {"Sextant": seconds(lambda: project_map(sextant, tenfold)), "one copy": statistics.median(first[1::2])})
    risk_during_scan(sextant, tenfold.rename(tenfold.with_name(tenfold.name + "-again")))
    busy = sextant.resident_megabytes()
    time.sleep(150)  # An index is released after two idle minutes, and the native heap is trimmed within ten seconds more.
    note("Gateway's resident memory when idle, with all those open", f"{sextant.resident_megabytes()} MB", f"before it rested {busy} MB")
    row(f"The next map, from the cache ({name})", {"Sextant": seconds(lambda: project_map(sextant, copies[-1]))})


def project_map(sextant: Product, root: Path) -> None:
    answer = project_pb2_grpc.ProjectServiceStub(sextant.channel).Map(project_pb2.MapRequest(workspace=str(root), tokens=1024), timeout=900)
    check(0 < answer.tokens <= 1024 and ".py" in answer.text, True, "Sextant")


def ctags(root: Path, scratch: Path, runs: int) -> dict[str, float]:
    if not shutil.which("ctags"):
        note("Universal Ctags is not installed", "")
        return {}
    return medians({"ctags": lambda: subprocess.run(["ctags", "-R", "-f", scratch / "tags", root], check=True, stderr=subprocess.DEVNULL)}, runs)


def aider_times(root: Path, edited: Path) -> dict[str, dict[str, float]]:
    try:
        done = subprocess.run([os.environ["BENCH_AIDER"], Path(__file__).with_name("aider_peer.py"), root, edited], capture_output=True, text=True, check=True)
        return {work: {"aider": taken} for work, taken in json.loads(done.stdout.splitlines()[-1]).items()}
    except (OSError, subprocess.CalledProcessError) as failure:
        note("aider did not run", "", str(getattr(failure, "stderr", failure)).strip().splitlines()[-1][:150])
        return {}


def risk_during_scan(sextant: Product, root: Path) -> None:
    risk = risk_pb2_grpc.RiskServiceStub(sextant.connect())
    request = risk_pb2.RiskRequest(command="git push origin main && rm temp.txt", workspace=str(root))

    def ask() -> None:
        check(risk.Risk(request).risk, risk_pb2.RISK_LEVEL_HIGH, "Sextant")

    medians({"Sextant": ask}, 2000)
    times = []
    with ThreadPoolExecutor(1) as thread:
        scan = thread.submit(project_map, sextant, root)
        while not scan.done():
            times.append(seconds(ask))
        scan.result()
    note(f"Risk check during that scan, p99 of {len(times)}", show(statistics.quantiles(times, n=100)[98]))
