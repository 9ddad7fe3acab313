#include <threading.h>

int cap(int x);

int main(void)
{
    mutex_dispose(create_mutex());
    return cap(12) != 9;
}
