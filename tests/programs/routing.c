    /* What a student might put into the C starter's main. */
    int *pre = zeros(n), *at = zeros(n), *up = zeros(n), *link = zeros(n), *need = zeros(n);
    int *next = zeros(n), count = 1, v = 0;
    SET(pre, 0, 1);
    for (;;) {
        int e = next[v]++;
        if (e == m) {
            if (!v) break;
            int u = tail[up[v]];
            if (!link[u] || pre[head[link[v] - 1]] < pre[head[link[u] - 1]]) SET(link, u, link[v]);
            v = u;
        } else if (tail[e] == v && !pre[head[e]]) {
            v = head[e];
            SET(pre, v, ++count);
            SET(up, v, e);
            at[count] = v;
        } else if (tail[e] == v && (!link[v] || pre[head[e]] < pre[head[link[v] - 1]])) {
            SET(link, v, e + 1);
        }
    }
    for (v = 0; v < n; v++) SET(need, v, -b[v]);
    for (int i = n; i > 1; i--) {
        int q = b[v = at[i]], e = link[v] - 1, parent = tail[up[v]];
        if (q > 0) {
            SET(f, e, f[e] + q);
            SET(b, head[e], b[head[e]] + q);
            SET(need, head[e], need[head[e]] - q);
            SET(need, tail[e], need[tail[e]] + q);
        } else SET(b, parent, b[parent] + q);
    }
    for (int i = n; i > 1; i--) {
        SET(f, up[at[i]], need[at[i]]);
        SET(need, tail[up[at[i]]], need[tail[up[at[i]]]] + need[at[i]]);
    }
