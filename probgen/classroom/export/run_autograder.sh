#!/usr/bin/env bash
# Gradescope runs this for each submission. To try it elsewhere, set AUTOGRADER_ROOT, and PYTHON if setup.sh has not run.
set -euo pipefail
root="$(cd "${AUTOGRADER_ROOT:-/autograder}" && pwd)"
cd "$root/source"
exec "${PYTHON:-venv/bin/python}" -m probgen.classroom.export.autograder "$root"
