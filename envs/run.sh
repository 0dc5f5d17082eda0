# Sourced, with $root set: `run_binperc COMMAND ...` sets up .venv, and runs that in the checkout.
run_binperc() {
    . "$root/envs/python.sh"
    # Files are named from where the caller stands.
    export BINPERC_CALLER="$PWD"
    case " $* " in
    *" -h "* | *" --help "*)
        cd "$root/src"
        exec "$python" -B -c 'import sys, binperc.cli; binperc.cli.main(sys.argv[1:])' "$1" --help
        ;;
    esac
    . "$root/envs/activate.sh"
    cd "$root"
    exec python -P -m binperc "$@"
}
