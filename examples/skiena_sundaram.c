/* skiena_sundaram from specs/procedures.md, speaking the protocol of specs/protocol.md.
 *
 *   cc -o solver examples/skiena_sundaram.c
 *   strecon judge --conform skiena-sundaram -- ./solver
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int ask(const char *word, int length) {
    char reply[8];
    printf("? %.*s\n", length, word);
    fflush(stdout);
    if (scanf("%7s", reply) != 1) exit(1);
    if (strcmp(reply, "-1") == 0) exit(0); /* rejected */
    return strcmp(reply, "Yes") == 0;
}

int main(void) {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    /* S starts in the middle, with room for n bits on its left and S.T on its right. */
    char *buffer = malloc(3 * (size_t)n + 2);
    if (!buffer) return 1;
    char *s = memset(buffer + n, '0', 2 * (size_t)n + 2);

    int low = 0, high = n + 1; /* bisect_zeros */
    while (high - low > 1) {
        int middle = (low + high) / 2;
        if (ask(s, middle)) low = middle;
        else high = middle;
    }

    int d = low, length = d, i = 0; /* basic, with T = 0^(d+1) */
    while (i < d + 1) {
        s[length + i] = '1';
        if (ask(s, length + i + 1)) {
            length += i + 1;
            i = 0;
        } else {
            s[length + i++] = '0';
        }
    }
    while (ask(s, length + 1)) length++; /* find_right_end */
    while (length < n) {                 /* fill */
        *--s = '1';
        if (!ask(s, ++length)) *s = '0';
    }

    printf("! %.*s\n", n, s);
    free(buffer);
    return 0;
}
