# shellcheck shell=bash
# Package installation and building, for the scripts beside this file. Prints only to stderr.

root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/..")
export build=${SCNTEX_BUILD:-$root/build}

fail() {
    printf '%s\n' "$@" >&2
    exit 1
}

# Prints "PACKAGE [SIGN]" for each package of the given groups.
packages_of() {
    local group entry
    while read -r group entry; do
        if [[ -n $group && " $* " == *" $group "* ]]; then echo "$entry"; fi
    done <"$root/scripts/packages.txt" | sort -u -k1,1
}

# Includes the names that packages provide: some builds of nodejs bring npm and conflict with Debian's.
installed_packages() {
    dpkg-query --show --showformat='${db:Status-Status},${Package},${Provides}\n' |
        sed -n 's/ ([^)]*)//g; s/^installed,//p' | tr -s ', ' '\n'
}

has_sign() {
    case $1 in
    '') true ;;
    *.h) [[ -n $(find /usr/include /usr/local/include -name "$1" -print -quit 2>/dev/null) ]] ;;
    *.py) /usr/bin/python3 -c "import ${1%.py}" 2>/dev/null ;;
    *) command -v "$1" >/dev/null ;;
    esac
}

check_signs() {
    local package sign missing=()
    while read -r package sign; do
        has_sign "$sign" || missing+=("  ${sign%.py} (Debian's $package)")
    done < <(packages_of "$@")
    ((${#missing[@]} == 0)) || fail "Install these with your system's package manager:" "${missing[@]}"
}

install_packages() {
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
    local advice=("These packages are missing. As root, run:" "  apt-get install $*")
    if (($(id -u) != 0)); then
        command -v sudo >/dev/null || fail "${advice[@]}"
        apt=(sudo "${apt[@]}")
    fi
    echo "Installing $*" >&2
    # One unreachable repository fails the update, yet the packages may be in the others.
    "${apt[@]}" update >&2 </dev/null || true
    "${apt[@]}" install -y --no-install-recommends "$@" >&2 </dev/null || fail "${advice[@]}"
}

# Installs what is missing from the given groups of packages.txt, or fails and names it.
need_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        check_signs "$@"
        return
    fi
    local missing
    mapfile -t missing < <(packages_of "$@" | cut -d ' ' -f 1 | grep -vxF -f <(installed_packages))
    ((${#missing[@]} == 0)) || install_packages "${missing[@]}"
}

# configure FOLDER [CMAKE_OPTION...]. A folder that exists keeps its generator and other options.
configure() {
    if command -v ninja >/dev/null; then local -x CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}; fi
    cmake --log-level=WARNING -S "$root" -B "$@" >&2
}

# compile FOLDER [TARGET...]
compile() {
    cmake --build "$1" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" ${2:+--target "${@:2}"} >&2
}

is_configured() {
    [[ -f $1/build.ninja || -f $1/Makefile ]]
}
