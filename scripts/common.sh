# Sourced by the other scripts.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=$(getconf _NPROCESSORS_ONLN)

build_packages=(g++ cmake make pkg-config libglfw3-dev python3-glad libglm-dev libimgui-dev libstb-dev
    libtomlplusplus-dev libcli11-dev nlohmann-json3-dev libwebp-dev libtinygltf-dev libdraco-dev libmeshoptimizer-dev
    libtinyobjloader-dev libpugixml-dev libgif-dev libfreetype-dev libharfbuzz-dev fonts-roboto-unhinted fonts-jetbrains-mono
    libfribidi-dev libminizip-dev zlib1g-dev libegl-dev libegl-mesa0 libgl1 libgl1-mesa-dri)

# Asks for root only if one is missing. Writes to standard error, since a report may go to standard output.
install_packages() {
    local package missing=() as_root=()
    if ! command -v apt-get >/dev/null; then
        echo "This system has no apt. Install its equivalents of these Debian packages: $*" >&2
        echo "A C++20 compiler, CMake 3.25 and Python 3 are enough to build: CMake fetches the rest." >&2
        command -v cmake >/dev/null || exit 1
        return
    fi
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing: ${missing[*]}" >&2
    if ((EUID != 0)); then
        command -v sudo >/dev/null || { echo "As root, run: apt-get install ${missing[*]}" >&2; exit 1; }
        as_root=(sudo)
    fi
    # One dead source should not stop packages that the others have.
    "${as_root[@]}" apt-get update -qq >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Compiles through ccache where it is installed. CMake reads these when it first configures a folder.
use_ccache() {
    command -v ccache >/dev/null || return 0
    export CMAKE_C_COMPILER_LAUNCHER=ccache CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_DEPEND=1 CCACHE_BASEDIR=$root CCACHE_NOHASHDIR=1
}

# Runs PREFIX_NAME for each NAME, goes on after a failure, and ends with each one's result and how to run it again.
run_each() { # PREFIX, the command that runs one, then the names.
    local name started results=() status=0
    for name in "${@:3}"; do
        declare -F "$1_$name" >/dev/null || {
            echo "There is no $1 called $name. Choose from: $(compgen -A function "$1_" | sed "s/^$1_//" | xargs)" >&2
            exit 2
        }
    done
    for name in "${@:3}"; do
        started=$SECONDS
        set +e # Not `if (...)`, inside which a failing command would not end the function.
        (set -e; "$1_$name")
        local code=$?
        set -e
        ((code != 130 && code != 143)) || exit $code # Interrupted.
        ((code == 0)) && results+=("$name: passed in $((SECONDS - started)) s") || {
            results+=("$name: FAILED after $((SECONDS - started)) s. To run it again: $2 $name")
            status=1
        }
    done
    printf '%s\n' "" "${results[@]}"
    return $status
}

build_app() {
    [[ -f $root/build/cmake_install.cmake ]] || (cd "$root" && cmake --preset release) >&2
    cmake --build "$root/build" --config Release --parallel "$jobs" --target billboard-lab |
        { grep -v 'Built target' || true; } >&2
}

unpack() { # FOLDER, PACKAGE, then the apt-get command.
    case $1 in
    imgui) # Debian strips its stb headers, so it builds only with Debian's patches.
        "${@:3}" source --download-only "$2" && dpkg-source -x "$2"_*.dsc "$1" ;;
    tomlplusplus) # Not every mirror has its source package, and its headers are the whole library.
        apt-get -qq download "$2" && dpkg-deb --extract "$2"_*.deb "$2" && mv "$2/usr" "$1" ;;
    *)
        "${@:3}" source --tar-only "$2" && mkdir "$1" && tar -xf "$2"_*.orig.tar.* -C "$1" --strip-components=1 ;;
    esac
}

# For each NAME=PACKAGE, unpacks Debian's sources under $build and adds a CMake option to `options`.
# Uses apt lists of its own, so that the system's sources stay as they are. `debian_release` may name a
# release other than the installed one.
use_debian_sources() {
    local sources=$build/sources pair
    local apt=(apt-get -qq -o "Dir::Etc::SourceList=$sources/sources.list" -o Dir::Etc::SourceParts=/nonexistent
        -o "Dir::State::Lists=$sources/lists" -o "Dir::Cache=$sources/cache")
    mkdir -p "$sources/lists/partial" "$sources/cache"
    apt-get indextargets --format "deb-src \$(REPO_URI) ${debian_release:-\$(RELEASE)} main" 'Origin: Debian' 'Label: Debian' |
        sort -u >"$sources/sources.list"
    for pair in "$@"; do
        local name=${pair%=*} package=${pair#*=}
        [[ -d $sources/$name ]] || ("${apt[@]}" update && cd "$sources" && unpack "$name" "$package" "${apt[@]}")
        options+=("-DFETCHCONTENT_SOURCE_DIR_${name^^}=$sources/$name")
    done
}

# Every dependency from Debian's sources, for a build with BILLBOARD_SYSTEM_PACKAGES off and no download from upstream.
use_all_debian_sources() {
    use_debian_sources glm=glm stb=libstb glad=python-glad jinja=jinja2 markupsafe=markupsafe glfw=glfw3 imgui=imgui \
        tomlplusplus=libtomlplusplus-dev cli11=cli11 json=nlohmann-json3 webp=libwebp tinygltf=tinygltf draco=draco \
        meshoptimizer=meshoptimizer tinyobjloader=tinyobjloader pugixml=pugixml gif=giflib freetype=freetype brotli=brotli harfbuzz=harfbuzz fribidi=fribidi \
        zlib=zlib
}

# Chromium, and the npm packages that drive it and race against the lab, in build/node.
install_browser_tools() {
    command -v "${CHROMIUM:-chromium}" >/dev/null || install_packages chromium
    command -v npm >/dev/null || install_packages nodejs npm
    mkdir -p "$root/build/node"
    if ! cmp -s "$root/tests/web/package.json" "$root/build/node/installed.json"; then
        cp "$root/tests/web/package.json" "$root/build/node"
        npm install --prefix "$root/build/node" --no-audit --no-fund --loglevel=error >&2
        cp "$root/tests/web/package.json" "$root/build/node/installed.json"
    fi
}
