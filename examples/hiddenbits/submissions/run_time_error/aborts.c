/* Crashes before it answers. */
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    if (getchar() != EOF) abort();
    return 0;
}
