"""The key here is the `issued` fixture's: 0012345 has sheet 1 (1/2, yes, z/(z-1)), 0012346 sheet 2, and so on."""

import json
from pathlib import Path

import pytest

from probgen.classroom import limits
from probgen.classroom.grading import grade
from probgen.errors import ProbgenError

RIGHT = "1a: 1/2\n1b: yes\n2: z/(z-1)\n"


def scores(grading):
    return {result.id: result.score for result in grading.students if result.status != "missing"}


def reasons(grading):
    return [(item.reason, item.student) for item in grading.review if item.reason != "missing"]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("x.txt", "student: 0012345\n" + RIGHT),
        ("x.txt", ("Homework one\r\nSTUDENT : JAlvarez@example.edu\r\n" + RIGHT.upper()).encode("utf-16")),
        ("x.txt", "Student ID: 12345\n1(a) 1/2\nQ1b = yes\n# a remark\n2.\n  z/\n  (z-1)"),
        ("0012345.txt", RIGHT),
        ("hw1_jalvarez.txt", "student:\n" + RIGHT),
        ("in/0012345/answers.txt", RIGHT),
        ("x.json", '{"student": 12345, "answers": {"1a": 0.5, "1b": true, "2": "z/(z-1)"}}'),
        ("x.json", '{"0012345": {"1a": "1/2", "1b": "yes", "2": "z/(z-1)"}}'),
        ("x.jsonl", '{"id": "0012345", "1a": "1/2", "1b": "yes", "2": "z/(z-1)"}\n\n'),
        ("x.csv", "Answers\n\nStudent;2;1A;1B\n12345;z/(z-1);0,5;yes\n"),
        ("x.tsv", "student\tquestion\tanswer\n0012345\t1a\t1/2\njalvarez\t1b\tyes\n12345\t2\tz/(z-1)\n"),
        ("google.csv", "Timestamp,Username,Score,1a. Find x,1(b),Problem 2\n"
            "2/16/2026 7:37:57,jalvarez@example.edu,0 / 3,1/2,yes,z/(z-1)"),
        ("microsoft.csv", "ID,Start time,Completion time,Email,Name,Your student ID,1a,Points - 1a,1b,2\n"
            "12346,,,anonymous,,12345,1/2,0,yes,z/(z-1)"),
        ("moodle.csv", "Email address,Response 1a,Response 1b,Question 2,Response 2,Right answer 2\n"
            "jalvarez@example.edu,1/2,yes,x,z/(z-1),x"),
        ("canvas.zip", {"alvarezjose_LATE_48201_77_answers.txt": RIGHT, "__MACOSX/._x": "\0"}),
        ("canvas.zip", {"alvarezjose_48201_text.html": "<title>x</title><h1>HW: J</h1>"
            "<p>1a: 2<sup>-1</sup><br>1b:&nbsp;yes</p><p>2: z/(z-1)</p>"}),
        ("moodle.zip", {"José Álvarez_12346_assignsubmission_file/answers.txt": RIGHT}),
        ("moodle.zip", {"José Álvarez_5_assignsubmission_file_answers.txt": RIGHT}),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 25 else "",
)  # fmt: skip
def test_every_way_to_hand_in_the_same_answers(issued, write, name, content):
    grading = grade(issued("roster-canvas.csv"), write(name, content).parts[0])
    assert (scores(grading), reasons(grading)) == ({"0012345": 10}, [])


def test_missing_is_not_zero_and_blank_is(issued, write):
    grading = grade(issued(), [write("a.txt", "student: 0012346\n1a:\n1b:\n2:\n"), write("1000003.txt", "")])
    students = {each["id"]: (each["status"], each["score"]) for each in grading.to_json()["students"]}
    assert students["0012346"] == students["1000003"] == ("graded", 0)
    assert students["0012345"] == ("missing", None)
    assert [item.reason for item in grading.review] == ["blank-sheet"] * 2 + ["missing"] * 4


def test_nothing_is_dropped_in_silence_and_bad_files_stop_nothing(issued, write):
    write("in/a.txt", "student: 0012345\n1a: 3\n1a: 1/2\n1c: 4\n1b: yes\n\nThanks\n2: z/(z-\n")
    write("in/b.txt", "student: 999\n" + RIGHT)
    write("in/c.txt", RIGHT)
    write("in/0012346.pdf", b"%PDF-1.7")
    write("in/d.json", "{")
    write("in/e.zip", b"PK\x03\x04cut")
    write("in/f.csv", "id,1a,1b,3\n1000003,1,5,yes,x\n1000004,2,yes,x\n")
    grading = grade(issued(), "in")
    assert scores(grading) == {"0012345": 3, "0012346": None, "1000003": None, "1000004": 3}
    assert sorted(reasons(grading), key=str) == sorted(
        [
            *((reason, "0012345") for reason in ("second-answer", "unknown-label", "unreadable-line", "invalid")),
            *(("unknown-student", who) for who in ("999", None)),
            *(("unreadable-file", who) for who in ("0012346", None, None)),
            *(("unreadable-line", "1000003"), ("unknown-label", None), ("missing-label", None)),
        ],
        key=str,
    )


def test_part_of_an_answer_is_not_graded_for_the_whole(issued, write):
    grading = grade(issued(None), write("al.txt", "2: z/(z-1)\n + 1\n"))
    assert (scores(grading), reasons(grading)) == ({"al": 0}, [("unreadable-line", "al")])


@pytest.mark.parametrize(
    "cell", ["2-Jan", "01. Feb", "Jan-02", "1/2/2026", "2026-01-02 00:00:00", "46024", "#NAME?", "1月2日"]
)
def test_what_a_spreadsheet_changed_goes_to_a_person(issued, write, cell):
    grading = grade(issued(None), write("t.csv", f"student,1a,1b,2\nal,{cell},yes,z/(z-1)"))
    assert reasons(grading) == [("changed-by-spreadsheet", "al")]
    assert grading.students[0].parts[0].verdict.verdict == "invalid"


@pytest.mark.parametrize(("keep", "score"), [("last", 1), ("first", 2), ("best", 7)])
def test_which_of_several_submissions_counts(issued, write, keep, score):
    rows = ["2/1/2026 1:00:00 PM,al,,yes,", "1/31/2026 9:00:00,al,1/2,,", "2/1/2026 11:00:00 AM,AL,,,z/(z-1)"]
    grading = grade(issued(None), write("t.csv", "\n".join(["Timestamp,student,1a,1b,2", *rows])), keep=keep)
    assert (scores(grading), reasons(grading)) == ({"al": score}, [("second-submission", "al")] * 2)


def test_the_later_canvas_file_counts(issued, write):
    files = {"a_48201_100_z.txt": "1b: yes", "a_48201_99_z.txt": RIGHT}
    assert scores(grade(issued("roster-canvas.csv"), write("s.zip", files))) == {"0012345": 1}


def test_a_classmates_id_does_not_overwrite_their_work(issued, write):
    files = {"a_48201_1_a.txt": RIGHT, "o_48202_2_a.txt": "student: 0012345\n" + RIGHT}
    grading = grade(issued("roster-canvas.csv"), write("s.zip", files))
    assert (scores(grading), reasons(grading)) == ({"0012345": 10, "0012346": 1}, [("doubtful-student", "0012346")])


def test_an_id_that_does_not_fit_the_name_is_doubted(issued, write):
    grading = grade(issued(), write("t.csv", "Campus ID,Name,1a,1b,2\n0012346,Jose Alvarez,1/2,yes,z/(z-1)"))
    assert reasons(grading) == [("doubtful-student", "0012346")]


def test_a_decimal_comma_that_reads_as_a_list_goes_to_a_person(issued, write):
    path = issued(None) / "key.json"
    path.write_text(path.read_text().replace('"number"', '"roots"'))
    grading = grade("hw", write("t.csv", "student;1a;1b;2\nal;0,5;yes;z\nbo;0,7;yes;z"))
    assert reasons(grading) == [("changed-by-spreadsheet", "al")]


def test_exam_versions(issued, write, samples):
    write("in/a.txt", "student: jalvarez\nversion: a\n" + RIGHT)
    write("in/soconnor-B.txt", RIGHT)
    write("in/zmuller.txt", RIGHT)
    write("in/xwang.txt", "version: Z\n" + RIGHT)
    folder = issued(versions="AB")
    assert scores(grade(folder, "in")) == {"jalvarez": 10, "soconnor-B": 1, "zmuller": None, "xwang": None}
    grading = grade(folder, "in", roster=samples / "roster-moodle.csv")
    assert scores(grading) == {"0012345": 10, "0012346": 1, "1000003": None, "1000004": None}
    assert {reason for reason, _ in reasons(grading)} == {"unknown-version"}


def test_a_handout_that_comes_back_whole_needs_no_review(issued, write):
    files = {"0012345/answers.txt": RIGHT, "0012345/worksheet.pdf": "%PDF", "0012346/worksheet.pdf": "%PDF"}
    assert reasons(grade(issued(), write("s.zip", files))) == [("unreadable-file", "0012346")]


def test_files_of_the_same_name_are_different_students(issued, write):
    files = [write("in/al/answers.txt", RIGHT), write("in/bo/answers.txt", "1b: yes")]
    assert scores(grade(issued(None), files)) == scores(grade("hw", "in")) == {"al": 10, "bo": 1}


def test_overrides_survive_regrading(issued, write):
    table = write("t.csv", "student,1a,1b,2\n0012345,2-Jan,yes,z/(z-1)\n")
    grade(issued(), table, out="hw/grades")
    with Path("hw/overrides.csv").open("a") as file:
        file.write(
            "12345,1(a),1.5,was 1/2, surely\npnair,total,6,on paper\nxwang,2,7\n12345,1b,4\nnobody,2,1\n12345,9,1\n"
        )
    for _ in range(2):
        grading = grade("hw", table, out="hw/grades")
        assert scores(grading) == {"0012345": 9.5, "1000004": 7, "1000006": 6}
        assert [reason for reason, _ in reasons(grading)] == ["override"] * 3
    assert grading.students[0].parts[0].note == "was 1/2, surely"


def test_input_past_a_limit_is_refused(issued, write, monkeypatch):
    folder = issued()
    monkeypatch.setattr(limits, "UNPACKED_BYTES", limits.MB)
    with pytest.raises(ProbgenError, match="unpacked, is larger than the limit of 1 MB"):
        grade(folder, write("s.zip", {"0012345.txt": " " * 2 * limits.MB}))
    with Path("big.csv").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    with pytest.raises(ProbgenError, match="larger than the limit of 50 MB"):
        grade(folder, "big.csv")


@pytest.mark.parametrize(
    ("right", "wrong", "cause"),
    [
        ('"format": 1', '"format": 2', "upgrade probgen"),
        ('"sheets": [', '"sheets": ', "damaged"),
        ('"answer"', '"answr"', "damaged .'answer' is missing"),
        ('"points": 7', '"points": "7"', "damaged"),
        ('"z/(z-1)"', '"z/(z-"', "key to problem 2"),
    ],
)
def test_a_key_that_cannot_be_used_says_why(issued, write, right, wrong, cause):
    path = issued(None) / "key.json"
    path.write_text(path.read_text().replace(right, wrong))
    with pytest.raises(ProbgenError, match=cause):
        grade("hw", write("al.txt", RIGHT))


def test_the_command_prints_json_or_one_sentence(issued, write, probgen):
    done = probgen("grade", issued(None), write("al.txt", "1a: -1/2"), "--json")
    (student,) = json.loads(done.stdout)["students"]
    assert (done.returncode, student["id"], student["score"], student["max_score"]) == (0, "al", 0, 10)
    assert [(part["label"], part["verdict"]) for part in student["parts"]] == [
        ("1a", "incorrect"),
        ("1b", "blank"),
        ("2", "blank"),
    ]
    refused = probgen("grade", "hw", "absent.txt")
    assert (refused.returncode, refused.stderr) == (2, "There is no file or folder absent.txt.\n")
