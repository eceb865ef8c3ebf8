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


def test_a_request_to_another_host_is_noticed(new_page, server):
    page = new_page()
    page.goto(f"{server.url}/_stcore/health")
    url = server.url.replace("localhost", "127.0.0.1") + "/_stcore/health"  # which would answer
    with page.expect_event("requestfailed"):
        page.evaluate("url => fetch(url, {mode: 'no-cors'}).catch(() => {})", url)
    assert new_page.faults.pop() == url
