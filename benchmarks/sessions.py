"""A class of 30 opens one server on loopback, each person with a link to a graph of their own."""

import asyncio
import time
from dataclasses import replace
from statistics import median

import psutil
from playwright.async_api import Page, async_playwright

from scc_route import Instance
from scc_route.generate import generate
from tests.driving import SCREEN, find_browser, serving
from viz_app.document.links import Link, encode

from .report import table

SESSIONS = 30
NAMES = "root => root.player.scene.network.nodes.map(node => node.name)"


def graph(person: int) -> Instance:
    instance = generate(20, 2, seed=person)
    return replace(instance, names=tuple(f"{person}.{v}" for v in range(instance.n)))


async def arrive(page: Page, url: str, person: int) -> float:
    start = time.perf_counter()
    page.set_default_timeout(300_000)
    await page.goto(f"{url}/?{encode(Link(graph(person)))}", wait_until="commit")
    await page.locator('[aria-label="Narration"]:not(:empty)').wait_for()
    return time.perf_counter() - start


async def sees_own_graph(page: Page, person: int) -> bool:
    """After a rerun, which would expose any state that visitors share."""
    await page.get_by_role("button", name="Tools").click()
    await page.get_by_role("button", name="Share", exact=True).click()
    link = await page.get_by_role("dialog").locator("code:not(:empty)").inner_text()
    names = await page.locator(".player").evaluate(NAMES)
    own = encode(Link(graph(person))).partition("&")[0]
    return names == list(graph(person).names) and own in link


async def run(url: str, server: psutil.Process) -> list[list[str]]:
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=find_browser())
        pages = [await browser.new_page(viewport=SCREEN) for _ in range(SESSIONS + 2)]
        await arrive(pages.pop(), url, 100)  # the server imports its modules
        alone = await arrive(pages.pop(), url, 101)
        memory, processor = server.memory_info().rss, sum(server.cpu_times()[:2])
        times = await asyncio.gather(*(arrive(page, url, i) for i, page in enumerate(pages)))
        grown, busy = server.memory_info().rss - memory, sum(server.cpu_times()[:2]) - processor
        right = [await sees_own_graph(page, i) for i, page in enumerate(pages)]
        await browser.close()
    assert all(right), f"{right.count(False)} sessions saw another graph"
    return [
        ["sessions that show their own graph", f"{sum(right)} of {SESSIONS}"],
        ["first picture, one visitor alone", f"{alone:.1f} s"],
        ["first picture, all at once: median / last", f"{median(times):.1f} / {max(times):.1f} s"],
        ["server processor time for each session", f"{busy / SESSIONS:.2f} s"],
        ["server memory before", f"{memory / 1e6:.0f} MB"],
        ["server memory for each session", f"{grown / SESSIONS / 1e6:.1f} MB"],
    ]


def main() -> None:
    with serving() as server:
        table(["figure", "value"], asyncio.run(run(server.url, psutil.Process(server.pid))))
        assert "Traceback" not in server.log.read_text()


if __name__ == "__main__":
    main()
