"""Patterns for the words in a name."""

from anchorbim.materials.kinds import spelled, words


def test_a_patterns_letters_are_folded_and_its_escapes_are_not():
    pattern = words(r"^Марка\W+\d \S$")
    assert pattern.search(spelled("МАРКА: 5 a"))
    assert not pattern.search(spelled("Маркаx5 a"))
