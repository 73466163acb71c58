# shellcheck shell=bash
# What goes in the Windows zip.

: "${root:?}" "${work:?}" "${prefix:?}" "${libraries:?}" "${header_packages:?}"

# Debian's copyright file lists a package's authors and terms, and leaves the usual licences' texts to common/.
gather_licences() {
    local name file
    for name in "${libraries[@]}"; do
        mkdir -p "$1/$name"
        for file in "$work/source/$name"/{debian/copyright,debian-version,COPYING,LICENSE*,third-party-programs.txt}; do
            [[ ! -f $file ]] || cp "$file" "$1/$name/$(basename "$file" .txt).txt"
        done
    done
    # The last two are the C runtime and GCC's, which are linked in.
    for name in "${header_packages[@]}" fonts-dejavu-core mingw-w64-common gcc-mingw-w64-base; do
        install -Dm644 "/usr/share/doc/$name/copyright" "$1/$name/copyright.txt"
    done
    grep -rohE 'common-licenses/[A-Za-z]+(-[0-9](\.[0-9])?)?' "$1" | sort -u | while read -r name; do
        [[ ! -f /usr/share/$name ]] || install -Dm644 "/usr/share/$name" "$1/common/${name#*/}.txt"
    done
}

# gather_contents BUILD_FOLDER FOLDER
gather_contents() {
    install -Dt "$2" "$1/scntex.exe" "$prefix"/bin/*.dll
    x86_64-w64-mingw32-strip "$2"/*.{exe,dll}
    install -Dm644 -t "$2/fonts" /usr/share/fonts/truetype/dejavu/DejaVuSans{,-Bold,Mono}.ttf
    tar -C "$root" --exclude=out -c README.md LICENSE docs examples -C scripts stubs | tar -C "$2" -x
    gather_licences "$2/licences"
}
