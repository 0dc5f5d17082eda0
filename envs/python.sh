# Sourced: clears what the caller's shell may hold against us, and sets $python.
unset PYTHONPATH PYTHONHOME PYTHONSAFEPATH MPLBACKEND

is_python() { "$1" -c "import sys; sys.exit(not (3, 11) <= sys.version_info < $2)" 2>/dev/null; }

if [ -n "${PYTHON:-}" ]; then
    python=$PYTHON
    if ! is_python "$python" "(4,)"; then
        echo "error: \$PYTHON is '$PYTHON', which is not Python 3.11 or later." >&2
        exit 2
    fi
else
    # The lock has wheels for 3.11 to 3.13. A later Python needs a C compiler, so it comes last.
    for python in python3 python3.13 python3.12 python3.11 ""; do
        is_python "$python" "(3, 14)" && break
    done
    [ -n "$python" ] || for python in python3 python3.14 ""; do
        is_python "$python" "(4,)" && break
    done
    if [ -z "$python" ]; then
        echo "error: Python 3.11, 3.12 or 3.13 is needed. Install it, or name it in \$PYTHON." >&2
        exit 2
    fi
fi
