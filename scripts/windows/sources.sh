# shellcheck shell=bash
# Debian 12's source packages, fetched into $work by an apt of their own, so that it needs no rights and the
# system's lists stay as they are. DEBIAN_MIRROR replaces http://deb.debian.org.

: "${work:?}"

private_apt() {
    "$1" -qq -o "Dir::Etc::SourceList=$work/apt/sources.list" -o Dir::Etc::SourceParts=- \
        -o "Dir::State::Lists=$work/apt/lists" -o "Dir::Cache=$work/apt" -o APT::Sandbox::User="$(id -un)" "${@:2}"
}

update_source_lists() {
    local mirror=${DEBIAN_MIRROR:-http://deb.debian.org}
    local signed='[signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]'
    [[ ! -v source_lists_are_fresh ]] || return 0
    mkdir -p "$work/apt/lists/partial"
    printf "deb-src $signed %s main\n" "$mirror/debian bookworm" "$mirror/debian-security bookworm-security" \
        >"$work/apt/sources.list"
    private_apt apt-get update
    source_lists_are_fresh=true
}

# download_source PACKAGE [APT_OPTION] fetches into the current folder the newest version that the mirror has whole.
download_source() {
    local version
    for version in $(private_apt apt-cache showsrc --only-source "$1" | sed -n 's/^Version: //p' | sort -urV); do
        if private_apt apt-get source --only-source --download-only "${@:2}" "$1=$version" >/dev/null; then
            echo "$version" >version
            return
        fi
        echo "warning: the mirror lacks $1 $version; trying an older one" >&2
        rm -f -- ./*
    done
    fail "Cannot download Debian's source package $1"
}

# unpack PACKAGE [--tar-only] leaves its source in $work/source/PACKAGE, with Debian's patches unless --tar-only.
unpack() {
    local folder=$work/source/$1
    [[ ! -d $folder ]] || return 0
    update_source_lists
    rm -rf "$folder.download"
    mkdir -p "$folder.download"
    (
        cd "$folder.download" || exit
        download_source "$@"
        if (($# > 1)); then
            mkdir tree && tar -xf ./*.orig.tar.* -C tree --strip-components=1
        else
            dpkg-source -q --no-check -x ./*.dsc tree >/dev/null # apt has checked the files
        fi
        rm -rf tree/.pc # the files as they were before the patches
        mv version tree/debian-version
    )
    mv "$folder.download/tree" "$folder"
    rm -rf "$folder.download"
}
