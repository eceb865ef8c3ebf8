/* A start for your own SCC-route. Test it with:
 *     javac Route.java
 *     scc-route test -- java Route
 */
import java.io.BufferedInputStream;
import java.util.Scanner;

public class Route {
    static int n, m;         // vertices are 0..n-1 and edges 0..m-1; the root is 0
    static int[] b;          // by vertex: a supply is positive, and a demand negative
    static int[] tail, head; // by edge
    static int[] f;          // by edge, and 0 at first

    /** Does array[i] = x, and on a small graph tells scc-route, which can then name a wrong line. */
    static void set(String name, int[] array, int i, int x) {
        array[i] = x;
        if (n > 200) return;
        StackTraceElement caller = new Throwable().getStackTrace()[1];
        System.out.printf("set %s %s %s %s:%s%n", name, i, x, caller.getFileName(), caller.getLineNumber());
    }

    static void route() {
        // Your three phases go here. Write set("f", f, e, f[e] + q) for f[e] += q, and likewise
        // for your other arrays.
    }

    public static void main(String[] args) {
        Scanner in = new Scanner(new BufferedInputStream(System.in));
        n = in.nextInt();
        m = in.nextInt();
        b = new int[n];
        tail = new int[m];
        head = new int[m];
        f = new int[m];
        for (int v = 0; v < n; v++) b[v] = in.nextInt();
        for (int e = 0; e < m; e++) {
            tail[e] = in.nextInt();
            head[e] = in.nextInt();
        }

        // The search may go 5,000 vertices deep, so it gets a thread with a large stack.
        Thread thread = new Thread(null, () -> {
            route();
            StringBuilder flows = new StringBuilder();
            for (int flow : f) flows.append(flow).append('\n');
            System.out.print(flows);
        }, "route", 1 << 26);
        thread.setUncaughtExceptionHandler((t, error) -> {
            error.printStackTrace();
            System.exit(1);
        });
        thread.start();
    }
}
