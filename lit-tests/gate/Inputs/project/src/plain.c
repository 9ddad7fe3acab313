#include "plain.h"
#line 7 "grammar.y"
int main(void) { return zero(); }
