"""Checks an installed copy, outside the checkout: `python -m tests.installed PATH/scc-route`."""

import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from scc_route.routers import ROUTERS
from tests.driving import PAGES, SCREEN, App, launch, serving


def main(command):
    with serving(command=[command]) as server, sync_playwright() as playwright:
        app = App(launch(playwright).new_page(viewport=SCREEN)).open(server.url)
        app.click("Last step")
        expect(app.narration).to_contain_text("accepts")
        for title, selector in PAGES.values():
            app.visit(title)
            expect(app.page.locator(selector).first).to_be_attached()
        app.visit("Compare")
        app.page.get_by_role("tab", name="On random graphs").click()
        expect(app.page.locator("svg.marks")).to_have_count(1 + len(ROUTERS))
        assert "Traceback" not in server.log.read_text()
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "graph").write_text("a -> b\nb -> a\na: +3\nb: -3\n")
        for suffix in ("html", "pdf", "png"):
            export = [command, "export", "graph", "-o", f"out.{suffix}"]
            subprocess.run(export, cwd=folder, check=True, capture_output=True)
            assert Path(folder, f"out.{suffix}").stat().st_size > 1000
    print(f"{command} runs with its examples and assets.")


if __name__ == "__main__":
    main(sys.argv[1])
