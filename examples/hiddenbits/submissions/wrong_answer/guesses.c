/* Asks nothing, and answers with zeros. */
#include <stdio.h>

int main(void) {
    int n;
    if (scanf("%d", &n) == 1) printf("! %0*d\n", n, 0);
    return 0;
}
