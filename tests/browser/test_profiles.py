STORED = "[localStorage.a, sessionStorage.a, document.cookie.includes('a=1'), innerWidth]"


def test_a_tab_that_is_lent_again_remembers_nothing(profiles, server):
    url, heard = f"{server.url}/_stcore/health", []
    with profiles.page(viewport={"width": 600, "height": 400}) as first:
        first.goto(url)
        first.evaluate("localStorage.a = sessionStorage.a = document.cookie = 'a=1'")
        first.reload()
        assert first.evaluate(STORED) == ["a=1", "a=1", True, 600]
        first.on("request", lambda request: heard.append(request))
    with profiles.page() as second:
        second.goto(url)
        assert second is first
        assert (second.evaluate(STORED), heard) == ([None, None, False, 1280], [])
