from axe_playwright_python.sync_playwright import Axe

_RUN = """async (selector) => {
  const { passes, violations } = await axe.run(selector, { resultTypes: ["violations"] });
  return [passes.length, violations];
}"""


def violations(page, selector):
    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
    passes, found = page.evaluate(_RUN, selector)
    assert passes
    return found


def serious_violations(page, selector=".stBidiComponent"):
    return [v for v in violations(page, selector) if v["impact"] in ("serious", "critical")]
