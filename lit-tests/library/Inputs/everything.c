#ifndef WITHOUT_SYSTEM_HEADERS
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#endif
#include <threading.h>
//@ #include <ghost_cells.gh>
//@ #include <listex.gh>
