"""All that the proof says. `steps.fields` has the values of the {fields}."""

from ..text import marked_up

Kinds = dict[str, tuple[int, str, str]]
"""For each kind of step: its line of the outline, its sentence and its formula."""

_SUM = "{sum} {sign} Δ = {delta}"
_FALLS = "Φ + {B} = {came} → {comes},\u2003" + _SUM
_FLOW = "f{edge} = {sum} {sign} Δ = {delta}"
_PUSH = "The push at {z} sends ⟦lowlink|{q}⟧ through {T}"
_END = (
    "With {a}'s turn over, no more can come: {edge} carries the ⟦demand|{kept}⟧ kept and the "
    "⟦lowlink|{passed}⟧ passed through, "
)

_LEMMA_4: Kinds = {
    "claim": (
        0,
        "The tree edge ⟦strong|{edge}⟧ brings all that the subtree {T} keeps, and all that is "
        "pushed through it: does that fit in a bar as long as the total supply, Δ = {delta}?",
        "",
    ),
    "keeps": (
        1,
        "After {v}'s turn, {T} still lacks ⟦demand|{kept}⟧ (the paper's −{B}) and will keep that "
        "much, which fits, as it is a part of the total demand.",
        "−{B} = ⟦demand|{kept}⟧ ≤ Δ = {delta}",
    ),
    "keeps nothing": (
        1,
        "After {v}'s turn, {T} lacks nothing (the paper's {B} is 0), so it keeps none of what "
        "comes down {edge}.",
        "−{B} = 0",
    ),
    "alone": (
        2,
        "No ancestor of {v} has a lowlink that starts in {T}, so the set ⟦strong|A⟧ is {v} alone, "
        "and no later push can pass through.",
        "A = {A}",
    ),
    "ancestors": (
        2,
        "Only an ancestor whose lowlink starts in {T} can push flow through it: these and {v} are "
        "the set ⟦strong|A⟧, and the highest of them, the paper's ⟦strong|a⟧, is {a}.",
        "A = {A}",
    ),
    "supply": (
        3,
        "They can push only the supply that still lies at {a} or to its right in preorder, "
        "⟦supply|Φ = {supply}⟧, which is a part of Δ and never grows (Lemma 2).",
        "Φ = ⟦supply|{supply}⟧ ≤ Δ = {delta}",
    ),
    "set aside": (
        4,
        "An ancestor pushes only what is left once the ⟦demand|{kept}⟧ that {T} lacks is set "
        "aside (Lemma 1), so at most ⟦supply|Φ + {B} = {comes}⟧ may still come.",
        "Φ + {B} = {supply} − {kept} = {comes},\u2003" + _SUM,
    ),
    "none set aside": (
        4,
        "As {T} lacks nothing, none of Φ is set aside for it, so at most "
        "⟦supply|Φ + {B} = {comes}⟧ may still come.",
        "Φ + {B} = {supply} + 0 = {comes},\u2003" + _SUM,
    ),
    "fed from the left": (
        4,
        "That is less than the ⟦demand|{kept}⟧ that {T} lacks, so {T} is fed from further left, "
        "and none of these ancestors will have anything to push: nothing may still come.",
        "Φ + {B} = {supply} − {kept} = {comes} < 0",
    ),
    "meanwhile": (
        3,
        "Before {z}'s turn, pushes that avoid {T} lower Φ from {before} to ⟦supply|{supply}⟧, as "
        "supply meets a demand or moves left of {a}, so less may still come.",
        _FALLS,
    ),
    "push": (
        5,
        _PUSH + " to {y}, left of {a}, so Φ falls by the same ⟦lowlink|{q}⟧: what has passed "
        "cannot come again.",
        _FALLS,
    ),
    "short push": (
        5,
        _PUSH + ", ⟦bad|but only as far as {y}, where it still counts in Φ⟧: so the same "
        "supply may come again.",
        _FALLS,
    ),
    "lucky push": (
        5,
        _PUSH + ", ⟦bad|but only as far as {y}⟧, where it would still count in Φ if it did not "
        "happen to meet a demand.",
        _FALLS,
    ),
    "end alone": (
        6,
        "So {edge} carries just the ⟦demand|{kept}⟧ that {T} keeps, and that fits in the bar.",
        "f{edge} = −{B} = {kept} ≤ Δ = {delta}",
    ),
    "end": (6, _END + "and the bar has held them all along.", _FLOW),
    "lucky end": (6, _END + "which fit, ⟦bad|but only by luck⟧.", _FLOW),
    "overflow": (
        6,
        "⟦bad|The bar overflows,⟧ as the same supply came down {edge} more than once; with the "
        "⟦strong|lowest⟧ head, each of these pushes would have landed left of {a} for good.",
        _FLOW,
    ),
}

_LEMMA_3: Kinds = {
    "claim": (
        0,
        "The lowlink ⟦lowlink|{edge}⟧ carries the pushes of every vertex that has it: do they fit "
        "in a bar as long as the total supply, Δ = {delta}?",
        "",
    ),
    "supply": (
        1,
        "A push moves supply to the left in preorder, so only what lies right of the head, {y}, "
        "may still come: at first that is ⟦supply|Σφ⁺ = {supply}⟧, a part of Δ.",
        "Σφ⁺ = ⟦supply|{supply}⟧ ≤ Δ = {delta}",
    ),
    "meanwhile": (
        2,
        "Before {z}'s turn, pushes on other lowlinks lower the supply right of {y} from {before} "
        "to ⟦supply|{supply}⟧; no push can raise it (Lemma 2).",
        "Σφ⁺ = {came} → {comes},\u2003" + _SUM,
    ),
    "push": (
        3,
        "The push at {z} sends ⟦lowlink|{q}⟧ to {y}, so the supply right of {y} falls by the same "
        "⟦lowlink|{q}⟧: what has passed cannot come again.",
        "Σφ⁺ = {came} → {comes},\u2003" + _SUM,
    ),
    "end": (
        4,
        "Every vertex with this lowlink has had its turn, so no more can come: {edge} carries "
        "⟦lowlink|{passed}⟧, and the bar has held that all along.",
        "f{edge} = {passed} ≤ Δ = {delta}",
    ),
}

_NOTES = {
    "offered": "(most telling)",
    "never": "never",
    "over": "beyond Δ",
    "bound": "Δ = {delta}",
    "carries": "carries {flow}",
    "path": "⟦muted|through {between} more⟧",
    "supply": "⟦supply|supply {amount}⟧",
    "elsewhere": "⟦supply|elsewhere {amount}⟧",
    "member pushes": "⟦lowlink|pushes {q}⟧",
    "top pushes": "⟦lowlink|pushes {q}⟧",
}
"""The texts in the list of edges, the bar and the picture.

A canvas has no subscripts, so the picture has none.
"""

WORDS: dict[int, tuple[Kinds, dict[str, str]]] = {
    3: (
        _LEMMA_3,
        {
            **_NOTES,
            "group": "Lowlinks (Lemma 3)",
            "choice": "{edge}: carries {passed}",
            "passed": "passed over it",
            "passed value": "f = {passed}",
            "comes": "may still come",
            "comes value": "Σφ⁺ = {comes}",
            "shade": "⟦supply|all supply right of the head: Σφ⁺ = {supply}⟧",
            "top": "⟦muted|has this lowlink⟧",
            "member": "⟦muted|has this lowlink⟧",
        },
    ),
    4: (
        _LEMMA_4,
        {
            **_NOTES,
            "group": "Tree edges (Lemma 4)",
            "choice": "{edge}: keeps {kept}, passes {passed}",
            "kept": "kept by {T}",
            "kept value": "−{B} = {kept}",
            "passed": "passed through",
            "passed value": "{passed}",
            "comes": "may still come",
            "comes value": "Φ + {B} = {comes}",
            "shade": "⟦supply|all supply at a or to its right: Φ = {supply}⟧",
            "top": "highest in A: a",
            "top pushes": "⟦lowlink|a pushes {q}⟧",
            "member": "in A",
            "subtree": "⟦muted|subtree: {size} vertices⟧",
            "lacks": "⟦demand|lacks {kept}⟧",
        },
    ),
}

OUTLINES = {
    3: [
        "Claim: a lowlink (x, y) carries at most Δ",
        "Σφ⁺, the supply right of y, starts at most Δ",
        "no push raises Σφ⁺",
        "a push over (x, y) moves q from Σφ⁺ to f",
        "so f(x, y) ≤ f(x, y) + Σφ⁺ ≤ Δ",
    ],
    4: [
        marked_up(line).replace("B_v", "B⟦sub|v⟧")
        for line in (
            "Claim: a tree edge (u, v) carries at most Δ",
            "T_v keeps −B_v, what it lacks after v's turn",
            "A: v, and ancestors whose lowlink starts in T_v",
            "Φ: the supply at a, the highest in A, or right of it",
            "at most Φ + B_v may still come",
            "a push in A passes q through, and lowers Φ by q",
            "so f(u, v) = kept + passed ≤ Δ",
        )
    ],
}
