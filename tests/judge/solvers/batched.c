/* A Codeforces entry that mishandles its batch as its argument says. */
#include <stdio.h>
#include <string.h>

static int ask(const char *word) {
    int reply;
    printf("? %s\n", word);
    fflush(stdout);
    return scanf("%d", &reply) == 1 && reply == 1;
}

int main(int count, char **arguments) {
    int t, n, last = 0, status = 0;
    const char *fault = arguments[count - 1];
    if (scanf("%d", &t) != 1) return 1;
    while (t-- && scanf("%d", &n) == 1) {
        char buffer[256] = {0}, *s = buffer + 128;
        for (int k = 0; k < n; k++) {
            if (s[k] = '1', ask(s)) continue;
            if (s[k] = '0', k == 0 || ask(s)) continue;
            s[k] = 0;
            break;
        }
        while ((int)strlen(s) < n) {
            *--s = '1';
            if (!ask(s)) *s = '0';
        }
        if (!strcmp(fault, "keeps-state") && last == 2 && n == 3) s[0] ^= 1;
        printf("! %s\n", s);
        if (!strcmp(fault, "chatters") && !strcmp(s, "10")) puts("done");
        if (!strcmp(fault, "fails-late") && n == 1) status = 1;
        fflush(stdout);
        last = n;
    }
    return status;
}
