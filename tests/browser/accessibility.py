from axe_playwright_python.sync_playwright import Axe

_RUN = """async (selector) => {
  const { passes, violations } = await axe.run(selector, { resultTypes: ["violations"] });
  return [passes.length, violations];
}"""


def serious_violations(page, selector=".stBidiComponent"):
    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
    passes, violations = page.evaluate(_RUN, selector)
    assert passes
    return [v for v in violations if v["impact"] in ("serious", "critical")]
