/* A start for your own SCC-route. Test it with:
 *     cc -o route route.c && scc-route test -- ./route
 */
#include <stdio.h>
#include <stdlib.h>

int n, m;         /* vertices are 0..n-1 and edges 0..m-1; the root is 0 */
int *b;           /* by vertex: a supply is positive, and a demand negative */
int *tail, *head; /* by edge */
int *f;           /* by edge, and 0 at first */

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

    /* Your three phases go here.
     * To learn the exact step at which a run goes wrong, also print any of these:
     *     printf("pre %d %d\n", v, i);        v has preorder number i, from 1
     *     printf("lowlink %d %d\n", v, e);    edge number e is v's lowlink
     *     printf("push %d %d\n", v, q);       a push of q at v
     */

    for (int e = 0; e < m; e++) printf("%d\n", f[e]);
    return 0;
}
