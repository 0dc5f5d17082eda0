# Sourced, with $root set: `run_binperc COMMAND ...` sets up .venv, and runs that in the checkout.
run_binperc() {
    . "$root/envs/python.sh"
    # Files are named from where the caller stands.
    export BINPERC_CALLER="$PWD"
    case " $* " in
    *" -h "* | *" --help "*)
        # Help installs nothing, so a bare package stands in for ours, which needs a library.
        cd "$root/src"
        exec "$python" -B -c 'import sys
sys.modules["binperc"] = package = type(sys)("binperc")
package.__path__ = ["binperc"]
from binperc.cli import main
main(sys.argv[1:])' "$1" --help
        ;;
    esac
    develop=
    . "$root/envs/activate.sh"
    cd "$root"
    exec python -P -m binperc "$@"
}
