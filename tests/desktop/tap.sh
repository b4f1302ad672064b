# shellcheck shell=bash
# What the tests here share. Each is a function named test_*, which fails at the first command that
# does. It runs in an empty folder, with the built programs on the path.

# shellcheck disable=SC2034
root=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../..
export APPLICATION_ID=io.github.platen.Platen PATH=${BUILD:?}:$PATH LC_ALL=C.UTF-8
unset LANGUAGE PLATEN_CONTROL

fail() {
    printf '%s\n' "$@" >&2
    exit 1
}

SKIPPED=77

skip() {
    echo "$1" >&2
    exit $SKIPPED
}

# same GOT EXPECTED
same() {
    [[ $1 == "$2" ]] || fail "expected: $2" "got: $1"
}

# has_lines TEXT LINE...
has_lines() {
    local line
    (($# > 1)) || fail "there is nothing to look for"
    for line in "${@:2}"; do
        grep -qxF -- "$line" <<<"$1" || fail "\"$line\" is not among:" "$1"
    done
}

# The words of `platen --help` and `platen VERB --help`.
verbs() {
    platen --help | awk '$1 == "platen" && $2 ~ /^[a-z]+$/ { print $2 }'
}

ctl_verbs() {
    platen ctl --help | awk '/^  [a-z]/ && $1 != "platen" { print $1 }'
}

options_of() {
    platen "$@" --help | grep -oE -- '--[a-z][a-z0-9-]*' | sort -u
}

# Starts a printer for the rest of the test, which `platen ctl` then drives.
serve() {
    exec 3< <(exec platen serve --tcp 0 "$@")
    printer=$!
    trap 'kill $printer; wait $printer' EXIT
    grep -qx ready <&3
}

# As a printer lists them when it is asked for one that it lacks.
actions() {
    { platen ctl "do" '?' 2>&1 || true; } | sed 's/.*there are//' | grep -oE '[a-z-]+' | grep -vx and
}

run_tests() {
    local tests name folder number=0 failed=0
    mapfile -t tests < <(compgen -A function test_)
    echo "1..${#tests[@]}"
    for name in "${tests[@]}"; do
        folder=$(mktemp -d)
        (
            set -euo pipefail
            cd "$folder"
            export XDG_RUNTIME_DIR=$folder XDG_STATE_HOME=$folder XDG_CONFIG_HOME=$folder
            "$name"
        ) >&2 </dev/null
        # As the condition of an `if`, the test would go on after a failure.
        case $? in
        0) echo "ok $((++number)) - ${name#test_}" ;;
        "$SKIPPED") echo "ok $((++number)) - ${name#test_} # SKIP" ;;
        *) echo "not ok $((++number)) - ${name#test_}" && failed=1 ;;
        esac
        rm -rf "$folder"
    done
    return $failed
}
