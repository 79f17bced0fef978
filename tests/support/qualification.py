"""Test results whose statistics are known by construction, and the synthetic example to spoil."""

import math
from dataclasses import replace

from anchorbim.qualification.declaration import read_declaration
from anchorbim.qualification.evaluation import evaluate
from anchorbim.qualification.specimens import Specimen, read_specimens, with_curves
from sample_models.qualification import build

EXAMPLE = build.FOLDER
_, DECLARED = read_declaration(EXAMPLE / "anchor.toml")
SPECIMENS, _ = with_curves(read_specimens(EXAMPLE / "results.csv")[0], EXAMPLE / "curves.csv")


def series(name, mean, variation=0.05, count=5, **fields):
    """Evenly spread, with exactly this mean and variation. `name` is like `2.4 wet`."""
    id, _, condition = name.partition(" ")
    step = variation / math.sqrt(count * (count + 1) / 12)
    loads = [mean * (1 + step * (number - (count - 1) / 2)) for number in range(count)]
    return [Specimen((id, condition), str(number), load, **fields) for number, load in enumerate(loads, 1)]


def bare(*own, mean=10.0, variation=0.05):
    """The least set that is rated without a declaration, in which `own` series replace those of the same number."""
    given = {group[0].key[0] for group in own}
    usual = [series(id, mean, variation) for id in ("1.2", "2.4", "2.5", "2.6", "2.9") if id not in given]
    return evaluate([specimen for group in (*usual, *own) for specimen in group], None)


def declared(anchor=(), base=(), **tables):
    return replace(
        DECLARED, anchor=replace(DECLARED.anchor, **dict(anchor)), base=replace(DECLARED.base, **dict(base)), **tables
    )


def example(name="", change=None, declaration=DECLARED):
    """With `change` made to each specimen of one series; without a change, that series is left out."""
    changed = (
        specimen if " ".join(specimen.key).strip() != name else change and change(specimen) for specimen in SPECIMENS
    )
    return evaluate(filter(None, changed), declaration)


def scaled(factor):
    def change(specimen):
        curve = tuple((factor * load, displacement) for load, displacement in specimen.by_load)
        return replace(specimen, value=factor * specimen.value, by_load=curve)

    return change


def made_for(declaration, folder):
    """A whole synthetic programme for any base."""
    build.write_tables(*build.tables(declaration), folder)
    return with_curves(read_specimens(folder / "results.csv")[0], folder / "curves.csv")[0]


def ids(evaluation):
    return {note.id for note in evaluation.notes}


def named(evaluation, label):
    return next(each for each in evaluation.series if each.label == label)
