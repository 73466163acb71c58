# shellcheck shell=bash
# The libraries of the Windows package, built into $prefix, each as small as scntex allows. Those that scntex opens
# by name are DLLs, as is Lua, so that C modules can share it. The rest are static.
#
# A recipe is named after Debian's source package and runs in its folder. One that has finished is not run again
# until its text changes, and one that was interrupted goes on from where it was.

: "${root:?}" "${work:?}" "${prefix:?}" "${jobs:?}"
# shellcheck source=sources.sh
source "$root/scripts/windows/sources.sh"

# Each comes after those that it needs.
libraries=(lua5.4 zlib bzip2 libdeflate libjpeg-turbo libspng jansson imath openexr glew glfw3 lcms2 giflib libwebp
    meshoptimizer libzstd xz-utils tiff harfbuzz draco assimp embree)
# These are only headers, the same for every system, so they come from the installed packages.
header_packages=(libstb-dev libcglm-dev libutfcpp-dev)

# configure_library SOURCE_FOLDER [CMAKE_OPTION...]
configure_library() {
    cmake --log-level=ERROR -Wno-dev --no-warn-unused-cli -G Ninja -S "$1" -B "$objects" \
        --toolchain "$root/cmake/windows/toolchain.cmake" -DCMAKE_FIND_ROOT_PATH="$prefix" \
        -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_BUILD_TYPE=Release -DBUILD_TESTING=OFF -DBUILD_SHARED_LIBS=OFF \
        -DCMAKE_{C,CXX}_FLAGS_RELEASE="-O2 -DNDEBUG -Wa,-muse-unaligned-vector-move" "${@:2}"
}

with_cmake() {
    configure_library "$@"
    cmake --build "$objects" --parallel "$jobs" --target install
}

# from_sources KIND NAME [VARIABLE=VALUE...], as cmake/windows/library/CMakeLists.txt describes.
from_sources() {
    local settings=("KIND=$1" "NAME=$2" "ROOT=$PWD" "${@:3}")
    with_cmake "$root/cmake/windows/library" "${settings[@]/#/-D}"
}

# headers FOLDER FILE...
headers() {
    install -pDm644 -t "$prefix/include/$1" "${@:2}"
}

# describe NAME LIBRARY, for pkg-config.
describe() {
    printf '%s\n' "Name: $1" "Description: $1" "Version: $(sed 's/[-~+].*//' debian-version)" \
        "Cflags: -I\"$prefix/include\"" "Libs: -L\"$prefix/lib\" -l$2" >"$prefix/lib/pkgconfig/$1.pc"
}

# Writes its input to a file unless that would change nothing, so that a recipe that is resumed rebuilds nothing.
generate() {
    local text
    text=$(cat)
    [[ -f $1 && $(<"$1") == "$text" ]] || echo "$text" >"$1"
}

# edit FILE SED_ARGUMENT..., always from the file as it came.
edit() {
    [[ -f $1.original ]] || cp -p "$1" "$1.original"
    sed -E "${@:2}" "$1.original" | generate "$1"
}

recipe_lua5.4() {
    # Debian's patch takes module paths from a header that its own build writes.
    generate src/lua5.4-deb-multiarch.h <<<'#define DEB_HOST_MULTIARCH ""'
    from_sources SHARED lua54 'SOURCES=src/*.c' 'EXCEPT=/luac?\.c' 'DEFINES=LUA_BUILD_AS_DLL;LUA_COMPAT_5_3' PREFIX=
    headers . src/{lua,luaconf,lualib,lauxlib,lua5.4-deb-multiarch}.h
    describe lua5.4 lua54
}

recipe_zlib() {
    from_sources STATIC z 'SOURCES=*.c' 'EXCEPT=/|^gz'
    headers . zlib.h zconf.h
}

recipe_bzip2() {
    from_sources STATIC bz2 'SOURCES=blocksort.c;bzlib.c;compress.c;crctable.c;decompress.c;huffman.c;randtable.c'
    headers . bzlib.h
}

recipe_libdeflate() {
    from_sources STATIC deflate 'SOURCES=lib/*.c' INCLUDES=.
    headers . libdeflate.h
}

recipe_libjpeg-turbo() {
    configure_library . -DENABLE_SHARED=OFF -DWITH_TURBOJPEG=OFF -DWITH_SIMD=OFF
    cmake --build "$objects" --parallel "$jobs" --target jpeg-static
    cp "$objects/libjpeg.a" "$prefix/lib"
    headers . jpeglib.h jerror.h jmorecfg.h "$objects/jconfig.h"
}

recipe_libspng() {
    edit spng/spng.h '1i #define SPNG_STATIC'
    from_sources STATIC spng SOURCES=spng/spng.c
    headers . spng/spng.h
}

recipe_jansson() {
    with_cmake . -DJANSSON_BUILD_DOCS=OFF -DJANSSON_EXAMPLES=OFF -DJANSSON_WITHOUT_TESTS=ON
}

recipe_imath() {
    with_cmake .
}

# Only the core, which is in C. The project's own build writes the headers that configure it.
recipe_openexr() {
    objects=$objects-headers configure_library . -DOPENEXR_BUILD_TOOLS=OFF -DOPENEXR_INSTALL_EXAMPLES=OFF
    cp -p "$objects"-headers/cmake/{OpenEXR,IlmThread}Config.h src/lib/OpenEXRCore
    from_sources STATIC OpenEXRCore 'SOURCES=src/lib/OpenEXRCore/*.c' INCLUDES=src/lib/OpenEXRCore \
        "OPTIONS=-I$prefix/include/Imath"
    headers OpenEXR src/lib/OpenEXRCore/{openexr*,OpenEXRConfig}.h
}

recipe_glew() {
    edit include/GL/glew.h '1i #define GLEW_STATIC\n#define GLEW_NO_GLU'
    from_sources STATIC glew32 SOURCES=src/glew.c INCLUDES=include OPTIONS=-O1
    headers GL include/GL/{glew,wglew}.h
}

recipe_glfw3() {
    with_cmake . -DGLFW_BUILD_{EXAMPLES,TESTS,DOCS}=OFF
}

recipe_lcms2() {
    from_sources SHARED lcms2 'SOURCES=src/*.c' INCLUDES=include DEFINES=CMS_DLL_BUILD
    headers . include/lcms2.h
}

recipe_giflib() {
    from_sources SHARED gif 'SOURCES=dgif_lib.c;gif_err.c;gifalloc.c;openbsd-reallocarray.c'
    headers . gif_lib.h
}

recipe_libwebp() {
    from_sources SHARED webp 'SOURCES=src/dec/*.c;src/dsp/*.c;src/utils/*.c' INCLUDES=. \
        'EXCEPT=enc|cost|ssim|mips|msa|neon|bit_writer|quant_levels_utils'
    headers webp src/webp/{decode,types}.h
}

recipe_meshoptimizer() {
    from_sources SHARED meshoptimizer 'SOURCES=src/*codec.cpp;src/vertexfilter.cpp' \
        'DEFINES=MESHOPTIMIZER_API=__declspec(dllexport)'
    headers . src/meshoptimizer.h
}

# libtiff names the compressor too, though scntex never calls it.
recipe_libzstd() {
    from_sources STATIC zstd 'SOURCES=lib/common/*.c;lib/compress/*.c;lib/decompress/*.c' \
        'DEFINES=ZSTD_DISABLE_ASM;ZSTD_NO_INLINE;DYNAMIC_BMI2=0' OPTIONS=-O1
    headers . lib/zstd.h lib/zstd_errors.h
}

recipe_xz-utils() {
    configure_library .
    cmake --build "$objects" --parallel "$jobs" --target liblzma
    cp "$objects"/lib*lzma.a "$prefix/lib/liblzma.a"
    headers . src/liblzma/api/lzma.h
    headers lzma src/liblzma/api/lzma/*.h
}

recipe_tiff() {
    with_cmake . -DBUILD_SHARED_LIBS=ON -Dtiff-{tools,tests,contrib,docs}=OFF -D{cxx,webp,jbig,lerc}=OFF \
        -DCMAKE_C_FLAGS=-DLZMA_API_STATIC
}

recipe_harfbuzz() {
    from_sources SHARED harfbuzz-0 SOURCES=src/harfbuzz.cc 'DEFINES=HB_DLL_EXPORT;HB_NO_BUFFER_SERIALIZE' \
        'OPTIONS=-O1;-fno-exceptions;-fno-rtti;-Wa,-mbig-obj'
}

# The decoder alone, for Assimp.
recipe_draco() {
    printf '#define DRACO_%s_SUPPORTED\n' {MESH,POINT_CLOUD}_COMPRESSION NORMAL_ENCODING \
        {STANDARD,PREDICTIVE}_EDGEBREAKER BACKWARDS_COMPATIBILITY | generate src/draco/draco_features.h
    from_sources STATIC draco 'SOURCES=src/draco/*.cc' INCLUDES=src OPTIONS=-O1 CMAKE_UNITY_BUILD=ON \
        CMAKE_UNITY_BUILD_BATCH_SIZE=0 \
        'EXCEPT=test|encod|/(animation|io|javascript|material|maya|scene|texture|tools|unity)/'
    (cd src && find draco -name '*.h' -exec cp -p --parents -t "$prefix/include" {} +)
}

# The importers that scntex leaves to Assimp, with no exporters and no post-processing but what those call.
recipe_assimp() {
    local kept='_(OBJ|FBX|COLLADA|3DS|STL|GLTF[12]?|ARMATUREPOPULATE|VALIDATEDS)_' defines IFS=';'
    local sources=(code/AssetLib/{Obj,FBX,Collada,3DS,STL,glTF,glTF2}/'*.cpp' code/{Common,CApi,Material}/'*.c*'
        code/PostProcessing/{ArmaturePopulate,ConvertToLHProcess,MakeVerboseFormat,ProcessHelper,ValidateDataStructure}.cpp)
    # Files are compiled together, and this header must come before any of them includes windows.h.
    local first='$<$<COMPILE_LANGUAGE:CXX>:-includeassimp/MemoryIOWrapper.h>'
    mapfile -t defines < <(grep -ohE 'ASSIMP_BUILD_NO_\w+_(IMPORTER|PROCESS)' \
        code/Common/{Importer,PostStep}Registry.cpp | grep -vE "$kept" | sort -u)
    defines+=(ASSIMP_BUILD_{NO_EXPORT,DLL_EXPORT,NO_OWN_ZLIB} ASSIMP_ENABLE_DRACO
        RAPIDJSON_{HAS_STDSTRING=1,NOMEMBERITERATORCLASS} NOUNCRYPT)
    sed '/#cmakedefine/d' include/assimp/config.h.in | generate include/assimp/config.h
    sed -E 's/@ASSIMP_VERSION_MAJOR@/5/; s/@ASSIMP_VERSION_MINOR@/2/; s/@\w+@/0/g' revision.h.in | generate revision.h
    cp -p "$work"/source/zlib/contrib/minizip/{unzip,ioapi}.[ch] code/Common
    from_sources SHARED assimp "SOURCES=${sources[*]}" 'EXCEPT=Export|Subdivision' "DEFINES=${defines[*]}" \
        'INCLUDES=.;code;code/Common;include;contrib;contrib/pugixml/src;contrib/rapidjson/include' \
        'LINK=draco;z' "OPTIONS=-O1;-Wa,-mbig-obj;$first" CMAKE_UNITY_BUILD=ON BY_FOLDER=ON \
        'ALONE=FBX(Importer|Parser)'
    cp -rp include/assimp "$prefix/include"
}

# Triangles and SSE2 only. Embree expects Microsoft's compiler on Windows, and Linux's linker with GCC.
recipe_embree() {
    edit CMakeLists.txt 's/INCLUDE \(msvc\)/INCLUDE (gnu)/; /INCLUDE\(package\)/d'
    edit common/cmake/gnu.cmake '/ -z |FORTIFY/d; s/-O3/-O2/; s/-Wall/-w -Wa,-mbig-obj/'
    edit kernels/CMakeLists.txt 's/embree\.rc//'
    configure_library . -DEMBREE_{TUTORIALS,ISPC_SUPPORT,RAY_PACKETS,FILTER_FUNCTION}=OFF -DEMBREE_MAX_ISA=SSE2 \
        -DEMBREE_GEOMETRY_{QUAD,CURVE,SUBDIVISION,USER,INSTANCE,GRID,POINT}=OFF -DEMBREE_TASKING_SYSTEM=INTERNAL
    cmake --build "$objects" --parallel "$jobs" --target embree
    cp "$objects"/*embree3.dll "$prefix/bin"
    cp "$objects"/libembree3.dll.a "$prefix/lib"
    headers embree3 include/embree3/*.h
}

copy_headers() {
    local package
    for package in "${header_packages[@]}"; do
        dpkg-query --listfiles "$package" | sed -n 's|^/usr/include/\(.*\.h\)$|\1|p' |
            (cd /usr/include && xargs cp -pL --parents -t "$prefix/include")
    done
    ln -sfn utf8cpp/utf8 "$prefix/include/utf8"
}

build_library() {
    local objects=$work/objects/$1 stamp=$work/built/$1 log=$work/logs/$1.txt
    [[ ! -f $stamp || $(<"$stamp") != "$(declare -f "recipe_$1")" ]] || return 0
    echo "Building $1 for Windows" >&2
    # Embree's recipe makes the changes that it needs.
    if [[ $1 == embree ]]; then unpack "$1" --tar-only; else unpack "$1"; fi
    (cd "$work/source/$1" && "recipe_$1") >"$log" 2>&1 &
    wait $! || fail "$(tail -n 30 "$log")" "$1 did not build: see $log"
    declare -f "recipe_$1" >"$stamp"
}

# build_libraries [NAME...], by default all.
build_libraries() {
    (($#)) || set -- "${libraries[@]}"
    local name
    mkdir -p "$work"/{built,logs} "$prefix"/{bin,include,lib/pkgconfig}
    copy_headers
    for name; do build_library "$name"; done
}
