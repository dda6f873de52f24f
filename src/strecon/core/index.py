"""A substring index that extends a match by one symbol, on either side, in constant time."""

from array import array


class Index:
    """The suffix automaton of a text, with its link tree.

    A state stands for the substrings that end at the same set of positions. State 0 is the empty
    word; nothing leads back to it, so 0 also means "no transition".
    """

    def __init__(self, text: str, alphabet: str) -> None:
        self.text = text
        # The tables are interleaved, so that all of a state is in one or two cache lines.
        width = 3 + 2 * len(alphabet)
        cells = memoryview(array("i", [0]) * (width * (2 * len(text) + 1)))
        tables = (cells[column::width] for column in range(width))
        link = next(tables)
        self.longest = next(tables)  # the length of the state's longest word
        self.end = next(tables)  # where its words first end
        self.right = {symbol: next(tables) for symbol in alphabet}
        self.left = {symbol: next(tables) for symbol in alphabet}  # leads on from the longest word
        for state in range(1, self._build_automaton(link)):
            parent = link[state]
            self.left[text[self.end[state] - self.longest[parent] - 1]][parent] = state

    def _build_automaton(self, link: memoryview) -> int:
        """Add the text symbol by symbol, and return the number of states."""
        longest, end, tables = self.longest, self.end, list(self.right.values())
        link[0] = -1
        size = len(self.text) + 1  # state k is the prefix of length k; clones come after those
        for new, symbol in enumerate(self.text, 1):
            step = self.right[symbol]
            longest[new] = end[new] = new
            state = new - 1
            while state >= 0 and not step[state]:
                step[state] = new
                state = link[state]
            if state < 0:
                continue
            target = step[state]
            if longest[target] == longest[state] + 1:
                link[new] = target
                continue
            clone, size = size, size + 1
            longest[clone], end[clone], link[clone] = longest[state] + 1, end[target], link[target]
            for table in tables:
                table[clone] = table[target]
            while state >= 0 and step[state] == target:
                step[state] = clone
                state = link[state]
            link[new] = link[target] = clone
        return size

    def rules_out(self, state: int, piece: str) -> bool:
        """Whether the state's words occur once only, and something other than `piece` follows."""
        once = not any(table[state] for table in self.left.values())
        return once and not self.text.startswith(piece, self.end[state])
