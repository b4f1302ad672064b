# shellcheck shell=bash
# What the scripts beside this one share. They write to standard error and read no input, so that
# both stay free for the program.

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")

say() {
    printf '%s: %s\n' "build-aux/${0##*/}" "$*" >&2
}

die() {
    say "$@"
    exit 2
}

has() {
    command -v "$1" >/dev/null
}

# The lines of the lists named, which are in packages/.
package_lines() {
    local list
    for list; do
        grep '^[^#]' "$root/build-aux/packages/$list.txt" || true
    done
}

missing_packages() {
    local wanted
    mapfile -t wanted < <(package_lines "$@" | cut -d' ' -f1)
    comm -23 <(printf '%s\n' "${wanted[@]}" | sort -u) \
        <(dpkg-query -W -f '${db:Status-Status} ${Package}, ${Provides}\n' |
            sed -n 's/^installed //p' | tr ',' '\n' | awk 'NF { print $1 }' | sort -u)
}

has_apt() {
    has dpkg-query && has apt-get
}

name_packages() {
    say "packages can be installed only on Debian and its kin. Here, see that you have these," \
        "with their development files (Debian's names are on the left):"
    package_lines "$@" | sed 's/^/  /' >&2
}

install_packages() {
    lists=("$@")
    has_apt || return 0
    local missing as_root=()
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]} > 0)) || return 0

    if (($(id -u) != 0)); then
        has sudo || die "there is no sudo, so run this as root first: apt-get install ${missing[*]}"
        as_root=(sudo)
    fi
    say "installing${as_root:+, with sudo}: ${missing[*]}"
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive
        apt-get -q -o DPkg::Lock::Timeout=300)
    # One broken source fails the update, though the others may have all that is needed.
    "${apt[@]}" update </dev/null >&2 || true
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" </dev/null >&2 ||
        die "that failed; as root, try: apt-get install ${missing[*]}"
}

# configure FOLDER [OPTION...], after install_packages. It is silent if there is nothing to change.
configure() {
    local folder=$1 log
    shift
    if [[ -f $folder/build.ninja ]]; then
        (($# == 0)) || meson configure "$folder" "$@" >/dev/null
        return
    fi

    say "setting up ${folder#"$root"/}/"
    if ! log=$(meson setup "$folder" "$root" "$@" 2>&1 </dev/null); then
        tail -n 5 <<<"$log" >&2
        has_apt || name_packages "${lists[@]}"
        die "the build cannot be set up"
    fi
}

# build FOLDER [TARGET...]. It is silent if all is up to date.
build() {
    local folder=$1
    shift
    # Two printers may be started at once, and Ninja does not share a folder.
    (
        cd "$folder" && exec 9<. && flock 9 || exit
        [[ $(ninja -n "$@" 2>&1) == *"no work to do"* ]] || ninja "$@"
    ) </dev/null >&2 || die "the build failed"
}
