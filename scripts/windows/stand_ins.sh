# shellcheck shell=bash
# Stand-ins for the libraries in $prefix, made in seconds from those for Linux: the same headers, and DLLs with the
# same names in them but no code. scntex compiles and links against them, and cannot run.

: "${root:?}" "${prefix:?}"

# Each library's name on Linux and, after a colon, on Windows if that differs.
stand_ins=(lua5.4 z bz2 deflate jpeg spng jansson OpenEXRCore GLEW:glew32 glfw lcms2 gif webp meshoptimizer tiff
    assimp embree3)

copy_linux_headers() {
    local multiarch
    multiarch=$(cc -print-multiarch)
    mkdir -p "$prefix/include"
    packages_of build gl | grep -oE '^lib\S+-dev|^zlib1g-dev' | grep -v 'libc6\|libegl' |
        xargs dpkg-query --listfiles libimath-dev libjpeg62-turbo-dev |
        sed -nE 's,^/usr/include/(.*\.(h|inl))$,\1,p' | (cd /usr/include && xargs cp -pL --parents -t "$prefix/include")
    cp -p "$prefix/include/$multiarch"/*.h "$prefix"/include/lua5.4/*.h "$prefix/include"
}

make_stand_in() {
    nm --dynamic --defined-only --without-symbol-versions "$(cc -print-file-name="lib$1.so")" |
        awk '$2 != "A" && $3 !~ /^_Z/ { print ".globl " $3 "\n" $3 ": ret" }' |
        x86_64-w64-mingw32-gcc-posix -shared -nostdlib -x assembler - -o "$prefix/lib/lib$2.dll" \
            -Wl,--entry=0,--export-all-symbols,--out-implib,"$prefix/lib/lib$2.dll.a"
}

describe_stand_in() {
    printf '%s\n' "Name: $1" "Description: $1" "Version: $(pkg-config --modversion "$1")" \
        "Cflags: -I\"$prefix/include\"" "Libs: -L\"$prefix/lib\" -l$2" >"$prefix/lib/pkgconfig/$1.pc"
}

make_stand_ins() {
    local names
    [[ ! $prefix/lib/pkgconfig/glfw3.pc -nt ${BASH_SOURCE[0]} ]] || return 0
    copy_linux_headers
    mkdir -p "$prefix/lib/pkgconfig"
    for names in "${stand_ins[@]}"; do make_stand_in "${names%:*}" "${names#*:}"; done
    describe_stand_in lua5.4 lua5.4
    describe_stand_in glfw3 glfw
}
