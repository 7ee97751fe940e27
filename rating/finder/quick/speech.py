"""The words of a spoken question: those that say what is asked, and those that say nothing."""

YEAR, COMPARE, WHY = "year", "compare", "why"
# The most particular first: "a year on one rate against another" is a comparison.
ASKS = {
    COMPARE: r"vs|versus|against|instead of|compar(?:e[ds]?|ing|ison)|cheape(?:r|st)|best|better|"
    r"switch(?:ing)?",
    WHY: r"jump(?:ed|s)?|changed?|(?:went|gone|go) (?:up|down)|(?:up|down) from|increased?|higher|"
    r"(?:so|too) high|lower|rose",
    YEAR: r"(?:per )?year(?:ly|'s)?|annual(?:ly)?(?![ -]base)|(?:12|twelve) (?:bills|months)|spreadsheet|"
    r"(?:15|30|60)[ -]?min(?:ute)?s?|interval|green button",
}

# Each worksheet's name, and the patterns that must all be in the line. The first that fits is meant.
_FIXED_BILL = r"fixed[ -]?bill(?:ing)?"
_LEAVING = r"leav\w+|left|quit\w*|exit\w*|cancel\w*|end(?:s|ing)?|early|owe[ds]?|mov(?:e[sd]?|ing)|off|out"
WORKSHEET_WORDS = {
    "fixed-bill-exit": (_FIXED_BILL, _LEAVING),
    "fixed-bill-weather": (_FIXED_BILL, "forecast|weather"),
    "fixed-bill-usage-test": (_FIXED_BILL, "test"),
    "fixed-bill": (_FIXED_BILL,),
    "real-time-price": (r"real[ -]?time",),
    "special-contract": ("special contract",),
    "iec-refund": ("iec|interim", "refund"),
    "lighting-cancellation": (r"(?:flood)?light\w*", r"cancel\w*"),
    "steam-deposit": ("steam", "deposit"),
    "steam-late-charge": ("steam", "late"),
    "steam-meter-error": ("steam", "meter error"),
    "steam-line-extension": ("steam", "extension"),
}

# No word here may change a bill: none denies, counts or dates anything.
_SMALL_TALK = """
    a an and at by for from in of on the to with about
    i my me we our you your it its they their them he his she her that there
    is are was were be been am has have had do does did can could will would
    what whats which how much many why when if until than please just
    bill bills budget missouri mo rate rates customer customers caller account
    used use uses using usage drew draws spend spends afford buy buys pay pays cost costs price monthly
    wants want asks ask sends getting gets get charged billed data print quote estimate
"""
FILLERS = frozenset(_SMALL_TALK.split())

_ONES = "one two three four five six seven eight nine"
_TEENS = "ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_WORTH = {word: worth for worth, word in enumerate(f"{_ONES} {_TEENS}".split(), 1)}
_WORTH |= {word: 10 * tens for tens, word in enumerate(_TENS.split(), 2)}
COUNT_IN_WORDS = "(?:{2})(?:[ -](?:{0}))?|{1}|{0}".format(
    *(words.replace(" ", "|") for words in (_ONES, _TEENS, _TENS))
)


def count_of(words: str) -> int:
    """42 for "forty-two"."""
    return sum(_WORTH[word] for word in words.replace("-", " ").split())
