# Sourced by ./reproduce and ./check, with $root set: makes .venv current and puts it on PATH.
for python in ${PYTHON:+"$PYTHON"} python3 python3.14 python3.13 python3.12 python3.11 ""; do
    if [ -z "$python" ]; then
        echo "error: Python 3.11 or later is needed. Install it, or name it in \$PYTHON." >&2
        exit 2
    fi
    "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && break
done
"$python" "$root/envs/bootstrap.py"
PATH="$root/.venv/bin:$PATH"
export PATH
