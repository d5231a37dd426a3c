# Sourced by the other scripts: the Debian packages that Linden needs, and how to install them and build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(
    g++ cmake ninja-build python3-glad
    libcgif-dev libcli11-dev libdeflate-dev libegl-dev libfmt-dev libfreetype-dev libglfw3-dev libglm-dev
    libglu1-mesa-dev libgmp-dev libimgui-dev libmpfr-dev libstb-dev libtinygltf-dev nlohmann-json3-dev zlib1g-dev
    fonts-inter fonts-jetbrains-mono
    libdecor-0-plugin-1-cairo libegl-mesa0 libgl1 libgl1-mesa-dri
)
test_packages=(
    libbenchmark-dev libgmock-dev libgtest-dev
    ffmpeg glslang-tools imagemagick librsvg2-bin weston x11-xkb-utils xauth xclip xdotool xvfb
)
lint_packages=(clang-format clang-tidy)
deb_packages=(dpkg-dev file)

is_installed() {
    [[ $(dpkg-query --show --showformat='${db:Status-Status} ' "$1" 2>/dev/null) =~ (^| )installed ]]
}

as_root() {
    if ((EUID == 0)); then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        echo "This takes root, and there is no sudo here." >&2
        return 1
    fi
}

install_missing() {
    if ! command -v apt-get >/dev/null; then
        echo "There is no apt-get here, so these (by their Debian names) must be installed already: $*" >&2
        return
    fi
    local package missing=()
    for package in "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    echo "Installing ${missing[*]}" >&2
    # One unreachable source fails the update, though the others may have all that we need.
    if ! as_root sh -c 'apt-get -qq update; DEBIAN_FRONTEND=noninteractive \
            exec apt-get -qq install --yes --no-install-recommends "$@"' sh "${missing[@]}" </dev/null >&2; then
        echo "They could not be installed. As root, run this, and then try again:" >&2
        echo "    apt-get update; apt-get install --no-install-recommends ${missing[*]}" >&2
        return 1
    fi
}

# configure FOLDER [CMAKE OPTIONS]. A folder that is already set up keeps its generator.
configure() {
    local folder=$1
    shift
    CMAKE_GENERATOR=Ninja cmake -S "$root" -B "$folder" --log-level=WARNING "$@" >&2
}

# compile FOLDER [BUILD OPTIONS]
compile() {
    local folder=$1
    shift
    cmake --build "$folder" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" "$@" >&2
}
