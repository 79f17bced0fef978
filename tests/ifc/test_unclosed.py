import pytest

import anchorbim
from tests.support.jobs import one_plate


@pytest.mark.parametrize(("old", "new"), [("'Slab'", "'Slab"), ("'Slab'", "('Slab'"), (");", ";")])
def test_an_unclosed_statement_is_refused_with_its_line(job, old, new):
    lines = one_plate()[0].text().split("\n")
    number = next(n for n, line in enumerate(lines) if "IFCSLAB(" in line)
    lines[number] = lines[number].replace(old, new)
    with pytest.raises(anchorbim.InputError, match=rf"model\.ifc.*line ({number + 1}|{number + 2})"):
        anchorbim.scan(job.file("model.ifc", "\n".join(lines)))
