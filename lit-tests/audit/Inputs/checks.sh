# A test defines the command `audit`, and works in a folder with a right project.

# usage: fails_with ID TEXT ARGUMENTS...
# The audit must exit with 1, and have an error with that id and text.
fails_with() {
  local id=$1 text=$2 status=0
  audit "${@:3}" > output 2>&1 || status=$?
  cat output
  test $status = 1 && grep 'error: ' output | grep -F "[geist-$id]" | grep -qF -- "$text"
}

# usage: twin FILE SED_SCRIPT ID TEXT
# With FILE changed, each file must still verify alone, and the audit must fail.
twin() (
  rm -rf twin && mkdir twin && cp ./*.[ch] twin && cd twin && sed -i -E "$2" "$1" &&
    not cmp -s "$1" "../$1" && fails_with "audit-$3" "$4" ./*.c &&
    grep -q 'in all: .* 0 failed' output && not grep -q geist-audit-unchecked output
)

is_bad_usage() {
  local status=0
  audit "$@" || status=$?
  test $status = 2
}
