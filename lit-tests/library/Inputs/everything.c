#ifndef WITHOUT_SYSTEM_HEADERS
#include <ctype.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <threading.h>
#endif
//@ #include <ghost_cells.gh>
//@ #include <listex.gh>
//@ #include <arrays.gh>
//@ #include <quantifiers.gh>
//@ #include <counting_permissions.gh>
//@ #include <monotonic_counters.gh>
//@ #include <assoclist.gh>
//@ #include <bitops.gh>
//@ #include <maps.gh>
//@ #include <target.gh>
//@ #include <floating_point.gh>
//@ #include <lock_order.gh>

// One field of each kind fills in the template tracked_fields.gh once.
struct source { /*@ tracked @*/ struct source *target; int value; };
