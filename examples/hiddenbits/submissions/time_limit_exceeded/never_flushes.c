/* Its question stays in the buffer, so both sides wait. */
#include <stdio.h>

int main(void) {
    char line[8];
    if (scanf("%7s", line) == 1) puts("? 0");
    return scanf("%7s", line) != 1;
}
