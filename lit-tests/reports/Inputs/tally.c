#include <stdlib.h>

struct tally { int count; int limit; };

// </script><script>document.title = "injected"</script> <!-- <img src=x onerror="alert(1)">
//@ predicate tally(struct tally *t; int n) =
//@     t->count |-> n &*& t->limit |-> ?limit &*& n <= limit &*& malloc_block_tally(t);

int finish(struct tally *t, int bonus)
//@ requires tally(t, ?n) &*& 0 <= n &*& n < 100 &*& bonus < 100;
//@ ensures true;
{
    int total = t->count;
    if (bonus > 0) {
        total += bonus;
        free(t);
        return total + t->limit;
    }
    free(t);
    return total;
}

int next(int n)
//@ requires true;
//@ ensures result > n;
{
    /* é😀 */ return n + 1;
}

int zero(void) /*@ requires true; ensures result == 0; @*/ { return 0; }

void unverified(void) {}
