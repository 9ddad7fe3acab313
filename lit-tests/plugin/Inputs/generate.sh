#!/bin/sh
# Prints a C file in which the construct $1 is repeated $2 times.
set -eu
count=$2
repeat() { seq "$count" | awk -v line="$1" '{ printf line "\n", $1, $1 + 1 }'; }

[ "$1" != structs ] || repeat 'struct s%d { struct s%d *next; };'
[ "$1" != functions ] ||
  repeat 'int f%d(int n) /*@ requires n < %d; ensures true; @*/ { return n; }'
echo 'void run(int n) /*@ requires n == 0; ensures true; @*/ {'
case $1 in
sum) echo 'n = n' && repeat '+ 0 * %d * %d' && echo ';' ;;
else-if) repeat 'if (n == %d) n = %d; else' && echo ';' ;;
annotations) repeat 'n = %d; /*@ assert n < %d; @*/' ;;
locals) repeat 'int v%d = n; /*@ int g%d = n; @*/' ;;
ifs) repeat 'if (n == %d) { /*@ assert n < %d; @*/ }' ;;
esac
echo '}'
