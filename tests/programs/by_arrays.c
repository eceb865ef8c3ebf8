/* A student's program with linked edge lists, Tarjan's low values and running sums.
 * Its arguments choose bugs and habits. It shares nothing with the library's variants. */
#include <stdio.h>
#include <string.h>

#define N 6000
#define M 12000
static int argc_, n, m, count, done;
static char **argv_;
static int from[M], to[M], next[M], flow[M];
static int first[N], num[N], low[N], way[N], up[N], open[N], at[N], post[N], spare[N], owed[N];

static int has(const char *word) {
    for (int i = 1; i < argc_; i++)
        if (!strcmp(argv_[i], word)) return 1;
    return 0;
}

static void offer(int v, int e) {
    int key = has("vertex-number") ? to[e] : num[to[e]];
    if (has("highest-head")) {
        if (key >= num[v]) return;
        key = -key;
    }
    if (key < low[v] || (has("last-tie") && key == low[v] && way[v] >= 0)) low[v] = key, way[v] = e;
}

static void search(int v) {
    at[num[v] = ++count] = v;
    low[v] = has("vertex-number") ? v : num[v];
    way[v] = -1, open[v] = 1;
    for (int e = first[v]; e >= 0; e = next[e]) {
        int w = to[e];
        if (!num[w]) {
            up[w] = e;
            search(w);
            if (way[w] >= 0 && !has("own-edges")) offer(v, way[w]);
        } else if (open[w] || !has("back-edges-only")) offer(v, e);
    }
    open[v] = 0, post[done++] = v;
}

int main(int argc, char **argv) {
    argc_ = argc, argv_ = argv;
    if (scanf("%d %d", &n, &m) != 2) return 1;
    for (int v = 0; v < n; v++) {
        if (scanf("%d", spare + v) != 1) return 1;
        owed[v] = -spare[v], first[v] = -1;
    }
    for (int e = 0; e < m; e++)
        if (scanf("%d %d", from + e, to + e) != 2) return 1;
    for (int i = 0; i < m; i++) {
        int e = has("backwards") ? i : m - 1 - i;
        next[e] = first[from[e]], first[from[e]] = e;
    }
    search(has("last-root") ? n - 1 : 0);
    for (int i = 0; i < n - 1 - has("stops-early"); i++) {
        int v = has("postorder") ? post[i] : at[n - i], q = spare[v], e = way[v];
        if (q <= 0) {
            if (has("assigns-demand")) spare[from[up[v]]] = q;
            else if (!has("own-phi")) spare[from[up[v]]] += q;
        } else if (e >= 0) {
            flow[e] = has("overwrite") ? q : flow[e] + q;
            if (!has("head-forgotten")) spare[to[e]] += q;
            if (has("counts-twice")) spare[from[up[v]]] += q;
            owed[has("tail-is-v") ? v : from[e]] += q;
            owed[to[e]] -= q;
        }
    }
    for (int i = 0; i < n - 1; i++) {
        int v = has("top-down") ? at[i + 2] : post[i];
        flow[up[v]] = has("negated") ? -owed[v] : owed[v];
        owed[from[up[v]]] += owed[v];
    }
    for (int e = 0; e < m; e++) printf("%d ", flow[e]);
    return 0;
}
