# Sourced, with $root set: makes .venv current and puts it on PATH.
# If $develop is --develop, it also gets the tools of ./check.
. "$root/envs/python.sh"
"$python" -P "$root/envs/bootstrap.py" ${develop:-}
PATH="$root/.venv/bin:$PATH"
export PATH

# Snakemake and Matplotlib keep caches under the home folder.
caches=${XDG_CACHE_HOME:-${HOME:-/dev/null}/.cache}
if ! { mkdir -p "$caches" && rmdir "$(mktemp -d "$caches/binperc.XXXXXX")"; } 2>/dev/null; then
    export HOME="$root/.venv/home" XDG_CACHE_HOME="$root/.venv/home/.cache"
    mkdir -p "$XDG_CACHE_HOME" 2>/dev/null || true
fi
