"""The terms that the player explains on hover or focus, wherever a router's text has them.

The patterns are for JavaScript, and are tried on scene text.
"""

GLOSSARY = (
    ("Δ", "Δ is the total supply."),
    ("φ", "φ(v) is what v has to spare (+) or lacks (−). φ of a set is the sum over it."),
    ("T(?=⟦sub)", "T⟦sub|v⟧ is the subtree of v: v and all that lies below it in the tree."),
    (
        r"\bB(?=\(| = )|\bbalance(?= is)",
        "A vertex's balance B is its import, plus the flow in on lowlinks, less the flow out on "
        "them. B of a set is the sum over it.",
    ),
    (r"\bB(?=⟦sub)", "B⟦sub|v⟧ is φ(T⟦sub|v⟧) after v's turn, so T⟦sub|v⟧ keeps −B⟦sub|v⟧."),
    ("Φ", "Φ is the sum of all positive φ from a on, in preorder. a is the highest vertex in A."),
    (r"\bb(?=\(| [=<>])|(?<=← )b\b", "b(v) is v's import: a supply if positive, else a demand."),
    (r"\bf(?=[( ⟦])", "f(e) is the flow on the edge e."),
    (r"\bq(?= |$)", "q is the sum of φ over a subtree: its surplus, if positive."),
    (r"\bD(?=\()", "D(v) is the demand in v's subtree of the out-tree."),
    (r"\bheads?\b", "The head of an edge is the vertex that it points to."),
    (r"\btails?\b", "The tail of an edge is the vertex that it starts from."),
    (
        r"\blowlinks?\b",
        "The lowlink of v is an edge out of v's subtree: the one that points to the lowest "
        "preorder number.",
    ),
    (
        r"\bpre(?:order\b|(?=\())",
        "Preorder is the order in which the search finds the vertices: #1, #2 and so on. "
        "Inverse preorder goes from the last one back.",
    ),
)
