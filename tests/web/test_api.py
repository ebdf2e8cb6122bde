import pytest

from probgen.problems.bank import Bank
from probgen.web import schemas

GIVENS = {"X": "z/(z-1/2)", "roc": "|z|>1/2"}


def test_the_templates_are_listed_as_the_command_line_lists_them(site):
    assert site.get("/api/problems?topic=z").json() == [entry.to_json() for entry in Bank().select(["z"])]
    assert {"z", "laplace"} <= {entry["topic"] for entry in site.get("/api/problems").json()}


def test_a_problem_has_no_answer_until_it_is_asked_for(site, problem):
    for reply in (
        site.get(f"/api/problems/{problem.code}"),
        site.get("/api/problems?template=z.inverse&level=2&seed=5"),
        site.post("/api/problems", json={"code": problem.code.lower()}),
    ):
        assert reply.json() == problem.to_json()
    assert site.get(f"/api/problems/{problem.code}?solution=true").json() == problem.to_json(solution=True)


def test_answers_are_checked_by_code_and_by_givens(site, problem):
    right = site.post("/api/check", json={"code": problem.code, "answers": {"x": problem.parts[0].answer}}).json()
    assert right["score"] == right["max_score"] == 3
    wrong = site.post("/api/check", json={"template": "z.inverse", "givens": GIVENS, "answers": {"x": "-2^-n u[n]"}})
    assert (wrong.json()["score"], wrong.json()["parts"]["x"]["mistake"]) == (0, "sign")


def test_compare_needs_no_content_type(site):
    reply = site.post("/api/compare", content='{"kind": "number", "expected": "2/3", "answer": 0.667}')
    assert reply.json()["verdict"] == "correct"


def test_the_description_matches_the_answers(site, problem):
    description = site.get("/openapi.json").json()
    assert set(description["paths"]) == {"/api/problems", "/api/problems/{problem}", "/api/check", "/api/compare"}
    assert "requestBody" in description["paths"]["/api/check"]["post"]
    for model, reply in (
        (
            schemas.Problem,
            site.post("/api/problems", json={"template": "z.inverse", "givens": GIVENS, "solution": True}),
        ),
        (schemas.Check, site.post("/api/check", json={"code": problem.code, "answers": {"x": "1"}})),
        (schemas.Verdict, site.post("/api/compare", json={"kind": "number", "expected": "1", "answer": "("})),
    ):
        assert model.model_validate(reply.json()).model_dump(exclude_unset=True) == reply.json()


@pytest.mark.parametrize(
    ("path", "body", "status", "words"),
    [
        ("/api/check", "{", 400, "not JSON"),
        ("/api/check", "[]", 400, "not a JSON object"),
        pytest.param("/api/check", "[" * 50_000, 400, "nested", id="brackets"),
        pytest.param("/api/check", '{"a":' * 600 + "1" + "}" * 600, 400, "nested", id="objects"),
        ("/api/check", b"\xff\xfe\xfd", 400, "Unicode"),
        ("/api/check", '{"code": "AAAA-1AAA-AAAA", "answers": {}}', 404, "AAAA-1AAA-AAAA"),
        ("/api/check", '{"code": "../key.json", "answers": {}}', 404, "No problem has the code"),
        ("/api/check", '{"template": "z.inverse", "seed": 1, "answers": {"\\ud800": "1"}}', 400, "no part"),
        ("/api/problems", '{"template": "/tmp/key.json"}', 404, "no template"),
        ("/api/problems", '{"template": "z.inverse", "level": "hard"}', 400, '"level"'),
        ("/api/problems", '{"template": "z.inverse", "givens": {"X": "z/("}}', 400, "roc"),
        ("/api/compare", '{"kind": "numbr", "expected": "1", "answer": "1"}', 400, "Did you mean number"),
        ("/site/check", '{"code": 5}', 400, '"code"'),
    ],
)
def test_bad_input_gets_one_sentence(site, path, body, status, words):
    reply = site.post(path, content=body)
    assert reply.status_code == status
    assert words in reply.json()["error"]
