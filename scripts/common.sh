# Sourced by the other scripts.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=$(getconf _NPROCESSORS_ONLN)

build_packages=(g++ cmake make pkg-config libglfw3-dev python3-glad libglm-dev libimgui-dev libstb-dev
    libtomlplusplus-dev libcli11-dev nlohmann-json3-dev libwebp-dev libtinygltf-dev fonts-roboto-unhinted fonts-jetbrains-mono
    libegl-dev libegl-mesa0 libgl1 libgl1-mesa-dri)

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

build_app() {
    [[ -f $root/build/cmake_install.cmake ]] || (cd "$root" && cmake --preset release) >&2
    cmake --build "$root/build" --config Release --parallel "$jobs" --target billboard-lab |
        { grep -v 'Built target' || true; } >&2
}

# For each NAME=PACKAGE, unpacks Debian's source package into build/sources and adds its CMake option to `options`.
use_debian_sources() {
    local sources=$root/build/sources pair
    local apt=(apt-get -qq -o "Dir::Etc::SourceList=$sources/sources.list" -o Dir::Etc::SourceParts=/nonexistent
        -o "Dir::State::Lists=$sources/lists" -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache= -o APT::Sandbox::User="$(id -un)")
    for pair in "$@"; do
        local name=${pair%=*}
        if [[ ! -d $sources/$name ]]; then
            if [[ ! -s $sources/sources.list ]]; then
                mkdir -p "$sources/lists/partial"
                compgen -G '/var/lib/apt/lists/*Packages*' >/dev/null || apt-get update -qq >&2
                apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Origin: Debian' 'Label: Debian' |
                    sort -u >"$sources/sources.list"
            fi
            compgen -G "$sources/lists/*Sources*" >/dev/null || "${apt[@]}" update >&2
            rm -rf "$sources/download" && mkdir "$sources/download"
            (cd "$sources/download" && "${apt[@]}" source --download-only "${pair#*=}" && dpkg-source -q --no-check -x ./*.dsc "../$name") >&2
        fi
        options+=("-DFETCHCONTENT_SOURCE_DIR_${name^^}=$sources/$name")
    done
}
