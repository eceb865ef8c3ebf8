from axe_playwright_python.sync_playwright import Axe


def serious_violations(page, selector=".stBidiComponent"):
    found = Axe().run(page, context=selector).response
    assert found["passes"]
    return [v for v in found["violations"] if v["impact"] in ("serious", "critical")]
