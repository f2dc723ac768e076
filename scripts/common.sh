# Sourced by the other scripts.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=$(getconf _NPROCESSORS_ONLN)

build_packages=(g++ cmake make pkg-config libglfw3-dev python3-glad libglm-dev libimgui-dev libstb-dev
    libtomlplusplus-dev libcli11-dev nlohmann-json3-dev libegl-dev libegl-mesa0 libgl1 libgl1-mesa-dri)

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
