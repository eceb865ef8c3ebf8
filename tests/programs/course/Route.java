// A right program with objects, a Scanner and a recursive search.
import java.util.*;

public class Route {
    static class Edge { Vertex tail, head; long flow; }
    static class Vertex { int pre; long spare, need; Edge into, low; List<Edge> out = new ArrayList<>(); }
    static List<Vertex> order = new ArrayList<>();

    static void search(Vertex v) {
        order.add(v);
        v.pre = order.size();
        for (Edge e : v.out) {
            if (e.head.pre == 0) {
                e.head.into = e;
                search(e.head);
                e = e.head.low;
            }
            if (v.low == null || e.head.pre < v.low.head.pre) v.low = e;
        }
    }

    public static void main(String[] words) {
        Scanner in = new Scanner(System.in);
        Vertex[] vertices = new Vertex[in.nextInt()];
        Edge[] edges = new Edge[in.nextInt()];
        for (int i = 0; i < vertices.length; i++) {
            Vertex v = vertices[i] = new Vertex();
            v.need = -(v.spare = in.nextLong());
        }
        for (int i = 0; i < edges.length; i++) {
            Edge e = edges[i] = new Edge();
            (e.tail = vertices[in.nextInt()]).out.add(e);
            e.head = vertices[in.nextInt()];
        }
        search(vertices[0]);
        for (int i = order.size() - 1; i > 0; i--) {
            Vertex v = order.get(i);
            long q = v.spare;
            if (q <= 0) v.into.tail.spare += q;
            else {
                v.low.flow += q;
                v.low.head.spare += q;
                v.low.head.need -= q;
                v.low.tail.need += q;
            }
        }
        for (int i = order.size() - 1; i > 0; i--) {
            Vertex v = order.get(i);
            v.into.tail.need += v.into.flow = v.need;
        }
        StringBuilder text = new StringBuilder();
        for (Edge e : edges) text.append(e.flow).append('\n');
        System.out.print(text);
    }
}
