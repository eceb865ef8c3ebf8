/* A right program with a recursive search, after Fig. 3. */
#include <stdio.h>
#include <stdlib.h>

#define ARRAY(size) calloc((size_t)(size) + 2, sizeof(int))
static int n, m, count, *b, *tail, *head, *f, *first, *next, *pre, *at, *into, *low, *fp;

static void offer(int v, int e) {
    if (low[v] < 0 || pre[head[e]] <= pre[head[low[v]]]) low[v] = e;
}

static void search(int v) {
    at[pre[v] = ++count] = v;
    for (int e = first[v]; e >= 0; e = next[e]) {
        if (pre[head[e]]) offer(v, e);
        else into[head[e]] = e, search(head[e]), offer(v, low[head[e]]);
    }
}

int main(void) {
    if (scanf("%d %d", &n, &m) != 2) return 1;
    b = ARRAY(n), first = ARRAY(n), pre = ARRAY(n), at = ARRAY(n), into = ARRAY(n);
    low = ARRAY(n), fp = ARRAY(n), tail = ARRAY(m), head = ARRAY(m), f = ARRAY(m), next = ARRAY(m);
    for (int v = 0; v < n; v++) {
        if (scanf("%d", b + v) != 1) return 1;
        fp[v] = -b[v], first[v] = low[v] = -1;
    }
    for (int e = 0; e < m; e++)
        if (scanf("%d %d", tail + e, head + e) != 2) return 1;
    for (int e = m - 1; e >= 0; e--) next[e] = first[tail[e]], first[tail[e]] = e;
    search(0);
    for (int i = n; i > 1; i--) {
        int v = at[i], q = b[v], e = low[v];
        if (q <= 0) b[tail[into[v]]] += q;
        else f[e] += q, b[head[e]] += q, fp[tail[e]] += q, fp[head[e]] -= q;
    }
    for (int i = n; i > 1; i--) fp[tail[into[at[i]]]] += f[into[at[i]]] = fp[at[i]];
    for (int e = 0; e < m; e++) printf("%d\n", f[e]);
    return 0;
}
