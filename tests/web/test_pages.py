import io
import re
import time
from html import escape

from pypdf import PdfReader

from probgen.render.html import to_screen_html


def test_a_page_holds_no_answer_hint_or_step(site, problem):
    html = site.get(f"/p/{problem.code}").text
    assert to_screen_html(problem.statement) in html
    assert escape(problem.parts[0].answer) not in html
    assert not any(to_screen_html(text) in html for text in (*problem.hints, *problem.parts[0].steps))
    assert "δ" not in html


def test_pages_load_nothing_from_elsewhere(site, problem):
    for path in ("/", "/t/z", f"/p/{problem.code}", "/own/z.inverse", "/nowhere"):
        reply = site.get(path)
        assert reply.headers["content-security-policy"].startswith("default-src 'none'; script-src 'self';")
        assert all(re.match("/[^/]|/$|#", link) for link in re.findall(r'(?:href|src|action)="([^"]*)"', reply.text))
    assert b"MATH" in site.get("/static/maths.ttf").content[:400]
    assert site.get("/static/..%2Fapp.py").status_code == 404


def test_a_code_from_paper_opens_its_problem(site, problem):
    reply = site.get("/p", params={"code": " " + problem.code.lower().replace("-", " ")})
    assert reply.headers["location"] == f"/p/{problem.code}"


def test_a_bad_code_gets_help_and_stays_text(site, problem):
    slip = problem.code[:-1] + ("A" if problem.code[-1] != "A" else "B")
    for reply, typed in ((site.get(f"/p/{slip}"), slip), (site.get("/p", params={"code": "<b>"}), "&lt;b&gt;")):
        assert reply.status_code == 404
        assert "Check it against your sheet" in reply.text
        assert f'value="{typed}"' in reply.text


def test_bad_givens_come_back_on_the_form(site):
    reply = site.get("/own/z.inverse/solve", params={"X": '"><b>z', "roc": "|z|>1"})
    assert reply.status_code == 400
    assert "The given X must be" in reply.text
    assert "<b>" not in reply.text


def test_a_worksheet_has_codes_that_open(site):
    reply = site.get("/worksheet.pdf?what=z.inverse&count=2&seed=1")
    text = "".join(page.extract_text() for page in PdfReader(io.BytesIO(reply.content)).pages)
    codes = set(re.findall(r"\w{4}-\w{4}-\w{4}", text))
    assert [site.get(f"/p/{code}").status_code for code in codes] == [200, 200]
    assert site.get("/worksheet.pdf?what=z&count=500").status_code == 400
    assert site.get("/worksheet.pdf?what=homework.toml").status_code == 404


def test_the_next_problem_follows_the_progress_that_is_sent(site):
    strong = {"code": "A", "template": "z.inverse", "level": 2, "score": 1, "at": int(time.time())}
    code = site.post("/site/next", json={"what": ["z.inverse"], "results": [strong, "rubbish"]}).json()["code"]
    assert site.get(f"/api/problems/{code}").json()["level"] == 3


def test_a_preview_does_not_tell_right_from_wrong(site, problem):
    def preview(text):
        html = site.post("/site/preview", json={"code": problem.code, "part": "x", "answers": {"x": text}}).json()[
            "html"
        ]
        assert "<math" in html
        return re.sub(r'<div class="formula.*</math></div>', "", html)

    assert preview(problem.parts[0].answer) == preview("u[n]")
