/* A start for your own SCC-route. Test it with:
 *     cc -o route route.c
 *     scc-route test -- ./route
 */
#include <stdio.h>
#include <stdlib.h>

int n, m;         /* vertices are 0..n-1 and edges 0..m-1; the root is 0 */
int *b;           /* by vertex: a supply is positive, and a demand negative */
int *tail, *head; /* by edge */
int *f;           /* by edge, and 0 at first */

/* SET(a, i, x) does a[i] = x, and on a small graph tells scc-route, which can then name a wrong line. */
#define SET(a, i, x) set(#a, a, i, x, __LINE__)

void set(const char *name, int *array, int i, int x, int line) {
    if (n <= 200) {
        printf("set %s %d %d %s:%d\n", name, i, x, __FILE__, line);
        fflush(stdout); /* or a crash would lose it */
    }
    array[i] = x;
}

static int *zeros(int count) {
    int *array = calloc((size_t)count + 1, sizeof *array);
    if (!array) exit(1);
    return array;
}

static int number(void) {
    int x;
    if (scanf("%d", &x) != 1) exit(1);
    return x;
}

int main(void) {
    n = number();
    m = number();
    b = zeros(n);
    tail = zeros(m);
    head = zeros(m);
    f = zeros(m);
    for (int v = 0; v < n; v++) b[v] = number();
    for (int e = 0; e < m; e++) {
        tail[e] = number();
        head[e] = number();
    }

    /* Your three phases go here. Write SET(f, e, f[e] + q) for f[e] += q, and likewise for your
     * other arrays. The search may go 5,000 vertices deep.
     */

    for (int e = 0; e < m; e++) printf("%d\n", f[e]);
    return 0;
}
