# shellcheck shell=bash
# What the tests of the installed package share. Each works in a folder outside the checkout.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit
export CCACHE_DIR=$work/ccache CCACHE_CONFIGPATH=$work/ccache.conf
cp -r "$root/lit-tests/install/Inputs/project" project

# Installs Geist, and then moves it to the given folder.
install_at() {
  cmake --install "$build" --prefix "$work/first prefix" >/dev/null &&
    mv "$work/first prefix" "$1" &&
    export CMAKE_PREFIX_PATH=$work/$1 PKG_CONFIG_PATH=$work/$1/lib/pkgconfig
}

# Writes the block of docs/builds.md that starts with `# NAME` to project/NAME.
from_manual() {
  sed -n "/^# $1\$/,/^\`\`\`/p" "$root/docs/builds.md" | sed '$d' >"project/$1" &&
    test -s "project/$1"
}

# Runs a command that must fail, with the given words in its output, however it is wrapped.
fails_with() {
  local words=$1 output
  shift
  if output=$("$@" 2>&1); then
    echo "this did not fail: $*" && return 1
  fi
  tr -s ' \n' ' ' <<<"$output" | grep -F -- "$words" >/dev/null || { echo "$output" && return 1; }
}

# Each changes nothing that the compiler proper sees. A second call undoes the first.
flip_annotation() { sed -i 's/result == cap/result != cap/; t; s/result != cap/result == cap/' project/cap.c; }
flip_header() { sed -i 's/x > 9/x > 7/; t; s/x > 7/x > 9/' project/cap.gh; }

# The given command passes, and fails after each of those edits.
notices_edits() {
  "$@" &&
    flip_annotation && fails_with '[geist-postcondition]' "$@" && flip_annotation && "$@" &&
    flip_header && fails_with '[geist-postcondition]' "$@" && flip_header && "$@"
}
