# The checks that the examples share. A test sets `example` and `root`, defines the commands
# `geist_audit`, `geist_cc`, `geist_erase` and `plain_cc`, and works in an empty folder.

strict=(-std=c11 -Werror -Wall -Wextra -fplugin-arg-geist-require-contracts)

# Prints the summaries and the program's output.
verify_and_run() {
  geist_cc "${strict[@]}" -fplugin-arg-geist-summary "$example"/*.c -o app 2>&1 &&
    ./app > output && cat output
}

# The files fit together, and trust nothing but what comes with Geist.
audit_passes() {
  geist_audit --accept /dev/null "$example"/*.c
}

erased_prints_the_same() {
  geist_erase "$example"/*.c -o erased && not grep -rE '//@|/\*@' erased &&
    gcc -std=c11 -O2 -Werror -Wall -Wextra erased/*.c -pthread -o erased-app &&
    ./erased-app > erased-output && diff output erased-output
}

# Sanitizers crash at random where the kernel spreads addresses widely, hence setarch.
clean_under() {
  local launcher=()
  if setarch -R true; then launcher=(setarch -R); fi
  plain_cc -g -fsanitize="$1" -fno-sanitize-recover=all -I"$root/runtime/include" \
    "$example"/*.c "$root/runtime/threading.c" -pthread -o sanitized &&
    "${launcher[@]}" ./sanitized > sanitized-output 2>&1 && diff output sanitized-output
}

# Debug information names threading.h, so both compilers must read the same copy.
same_objects_with() {
  local source flags=("$@" -Werror -I"$root/runtime/include" -c)
  for source in "$example"/*.c; do
    plain_cc "${flags[@]}" "$source" -o plain.o &&
      geist_cc "${flags[@]}" "$source" -o checked.o && cmp plain.o checked.o || return
  done
}

# usage: plant FILE SED_SCRIPT
# Prints Geist's messages about the changed copy, which must be valid C and must be rejected.
plant() {
  rm -rf bug && cp -R "$example" bug && sed -i -E "$2" "bug/$1" &&
    not cmp -s "$example/$1" "bug/$1" &&
    plain_cc -w -fsyntax-only -I"$root/runtime/include" "bug/$1" || return
  geist_cc -fplugin-arg-geist-gate -w -c "bug/$1" -o bug/out.o 2>&1
  test $? = 1 && test ! -e bug/out.o
}
