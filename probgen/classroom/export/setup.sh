#!/usr/bin/env bash
# Gradescope runs this once, when it builds the autograder's image.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"

# The system's python3 is left as it is, because Gradescope's own harness runs on it.
if python3 -c 'import sys; sys.exit(sys.version_info[:2] != (@MAJOR@, @MINOR@))' && python3 -m venv venv; then
    venv/bin/python -m pip install --quiet -r requirements.txt
else
    if ! python3 -m pip --version; then
        apt-get update
        apt-get install -y python3-pip
    fi
    rm -rf venv
    python3 -m pip install --quiet --target tools uv
    export UV_PYTHON_INSTALL_DIR="$PWD/python"
    tools/bin/uv venv --python @MAJOR@.@MINOR@ venv
    tools/bin/uv pip install --python venv/bin/python --compile-bytecode -r requirements.txt
fi

# Fail now, not at the first submission.
venv/bin/python -c 'import probgen.classroom.export.autograder'
