"""Checks one problem of a worksheet by its code, then fills in the answer sheet from the key and grades it."""

import json
import subprocess
import sys
from pathlib import Path

folder = Path(sys.argv[1])
problems = json.loads((folder / "key.json").read_text(encoding="utf-8"))["sheets"][0]["problems"]
assert len(problems) == 8
assert (folder / "handout" / "worksheet.pdf").read_bytes().startswith(b"%PDF")

answers = [f"{part['name']}={part['answer']}" for part in problems[0]["parts"]]
subprocess.run(["probgen", "check", problems[0]["code"], *answers], check=True)

sheet = folder.with_suffix(".txt")
sheet.write_text("".join(f"{p['label']}: {p['answer']}\n" for q in problems for p in q["parts"]), encoding="utf-8")
graded = subprocess.run(["probgen", "grade", folder, sheet, "--json"], check=True, stdout=subprocess.PIPE)
(student,) = json.loads(graded.stdout)["students"]
assert student["score"] == student["max_score"] > 0
print(f"Graded {student['score']} of {student['max_score']}.")
