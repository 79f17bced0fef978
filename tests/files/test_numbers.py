import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from anchorbim.files.numbers import BadNumber, Notation, notation_of, read_numbers

STYLES = [("", "."), ("", ","), (" ", ","), ("\xa0", ","), (",", "."), (".", ","), ("'", ".")]


@settings(max_examples=400)
@given(
    st.lists(st.tuples(st.integers(-(10**8), 10**8), st.integers(0, 4)), min_size=1, max_size=4),
    st.sampled_from(STYLES),
)
def test_numbers_in_any_style_are_read_rightly_or_called_ambiguous(numbers, style):
    values = [digits / 10**places for digits, places in numbers]
    marks = str.maketrans({",": style[0], ".": style[1]})
    cells = [f"{value:,.{places}f}".translate(marks) for value, (_, places) in zip(values, numbers, strict=True)]
    assert read_numbers(cells, notation_of([cells], ";", style[1])).tolist() == values
    try:
        assert read_numbers(cells, notation_of([cells], ";")).tolist() == values
    except BadNumber as bad:
        assert bad.cause.id == "cell_ambiguous_number"


@settings(max_examples=400)
@given(st.text("0012.,-+e −", max_size=9), st.sampled_from([Notation(), Notation("."), Notation(",", ".")]))
def test_a_cell_reads_the_same_in_a_text_column_and_beside_a_number(text, notation):
    def first(cells):
        try:
            return str(read_numbers(cells, notation)[0])
        except BadNumber as bad:
            return bad.cause.id

    assert first([text]) == first([text, 1.0])


@pytest.mark.parametrize("text", ["1 23", "1234 567", "1,5 000", "1,23,456", "1.2.3", "--1", "e5", ".", "0x10", "1\n2"])
def test_not_numbers(text):
    with pytest.raises(BadNumber):
        read_numbers([text], Notation(",", "."))
