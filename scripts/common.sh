# shellcheck shell=bash
# What the scripts share. They work from the project's root, wherever they were started.

build=$(realpath -m "${GEIST_BUILD_DIR:-$(dirname "${BASH_SOURCE[0]}")/../build}")
cd -P "$(dirname "$(realpath "${BASH_SOURCE[0]}")")/.." || exit
root=$PWD
readonly build root

# What the tests need, whichever LLVM they run with.
# shellcheck disable=SC2034
readonly test_packages=(ccache chromium chromium-driver clang-19 clang-22 clang-format-19 dpkg-dev
  file g++ gcc git libgmock-dev libgtest-dev llvm-19-tools make meson pkgconf python3)

die() {
  echo "$0: error: $*" >&2
  exit 1
}

# Installs those of the given Debian packages that are missing.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "$0: this is not Debian, so you must provide the equivalents of: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package; do
    [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null) =~ \
      (^|$'\n')installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  if ((EUID != 0)); then
    command -v sudo >/dev/null || die "there is no sudo; as root, install: ${missing[*]}"
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}"
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
  # One broken package source need not stop the installation.
  "${apt[@]}" update || echo "$0: warning: some package lists are out of date" >&2
  "${apt[@]}" install --yes --no-install-recommends "${missing[@]}"
}

# Whether the build folder is configured with the line NAME:TYPE=VALUE.
is_configured_with() {
  [[ -f $build/build.ninja ]] && grep -qxF "$1" "$build/CMakeCache.txt"
}

# Configures the build folder if it is new, or was copied from another checkout.
configure() {
  is_configured_with "CMAKE_HOME_DIRECTORY:INTERNAL=$root" ||
    cmake --fresh -S "$root" -B "$build" -G Ninja -DCMAKE_BUILD_TYPE=Release -DGEIST_TESTS=OFF \
      -DCMAKE_C_COMPILER=clang-19 -DCMAKE_CXX_COMPILER=clang++-19
}
