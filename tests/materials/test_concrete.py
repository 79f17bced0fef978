import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from anchorbim.core.anchorage import Hint
from anchorbim.core.concrete import Concrete
from anchorbim.materials.concrete import Unsuitable, concrete_from_hints, material_kind, read_concrete
from anchorbim.materials.concrete_classes import E_b, E_cm, R_b, R_bn

CLASSES = {
    ("B25", 20, 25): [
        *("B25", "в25", "Бетон кл. В25 W6 F150", "В 25", "БетонВ25", "Бетон_B25_W6", "БСТ В25 П4 F150 W6", "B25W6F150"),
        *("Бетон В25 (М350)", "М350", "B25-B30", "Железобетон тяжелый B25, D2400", "CONCRETE/B25", "B25,0"),
    ],
    ("B22.5", 16, 22.5): ["B22,5", "В22.5", "М300", "Бетон М-300"],
    ("B15", 12, 15): ["Бетон М250", "Бетон М200"],
    ("B7.5", 6, 7.5): ["Бетонная подготовка В7,5"],
    ("B35", 28, 35): ["B35", "Железобетон В35, арматура А500С"],
    ("C20/25", 20, 25): ["Concrete 20/25", "Concrete C20/25 with rebar B500", "C20/25, fair-faced formwork"],
    ("C30/37", 30, 37): ["C30/37 XC2", "С30/37", "Concrete, Cast-in-Place - C30/37", "Stahlbeton C30_37", "c 30 / 37"],
    ("C25/30", 25, 30): ["C 25-30", "Béton armé C25/30", "C25–30", "Steel fibre concrete C25/30"],
    ("C45/55", 45, 55): ["CONCRETE/C45/55"],
    ("C18/22.5", 18, 22.5): ["С18/22,5"],
    ("C30", 25, 30): ["C30", "Concrete C30"],
    ("4000 psi", 27.58, 30): ["4000 psi", "4000Psi", "Concrete 4,000 PSI", "4 ksi", "CONCRETE/4000psi"],
    ("fck 30 MPa", 30, 37): ["fck = 30 MPa", "Concrete f'c 30 N/mm²"],
    ("fck,cube 30 MPa", 25, 30): ["Concrete 30 MPa", "Бетон 30 МПа"],
}


@pytest.mark.parametrize(("text", "expected"), [(text, key) for key, texts in CLASSES.items() for text in texts])
def test_reads_a_class(text, expected):
    assert read_concrete(text) == Concrete(*expected)
    assert read_concrete(expected[0]) == Concrete(*expected)


@pytest.mark.parametrize(
    "text",
    [
        *("С245", "C255", "Сталь С345", "B500", "B500B", "REBAR_MESH/B500", "C24", "Timber C30", "TIMBER/C35", "GL24h"),
        *("C15x33.9", "C10X30", "C20/40", "C30-1", "B23", "B25x40", "HEB200", "UB25", "XC30", "M20", "M30", "BP-25"),
        *("CONCRETE/BETON", "Бетон", "", "Раствор М200", "Цемент М400", "Grout C50/60", "S355 355 MPa", "A36 36 ksi"),
        *("Concrete E = 30000 MPa", "Concrete, tensile 5 MPa", "Асфальтобетон B25"),
    ],
)
def test_finds_no_class(text):
    assert read_concrete(text) is None


@pytest.mark.parametrize(
    "text",
    [
        *("LC25/28", "CONCRETE/LC30/33", "D500", "Газобетон D500 B3,5", "Бетон B15 D1800", "Керамзитобетон В20"),
        *("Бетон лёгкий В25", "Легкий бетон B25", "Ячеистый бетон", "Concrete, Lightweight 4000 psi", "AAC block"),
        *("Porenbeton", "Cellenbeton", "Béton cellulaire", "Leichtbeton C25/30", "Пеноблок", "Кирпич М150", "Brick"),
        *("Concrete Masonry Units", "Kalkzandsteen", "Mauerwerk", "Maçonnerie", "Кладка из блоков B15"),
        *("Бетонные блоки", "Блоки бетонные B15", "ФБС 24.4.6", "Стеновой блок"),
    ],
)
def test_never_takes_another_base_for_normal_concrete(text):
    found = read_concrete(text)
    assert isinstance(found, Unsuitable)
    assert text in found.reason.text("ru")
    assert material_kind(text) in ("lightweight", "masonry")


KINDS = {
    "concrete": ["CONCRETE/BETON", "Железобетон", "B25", "C30/37", "Stahlbeton", "Gewapend beton", "Béton", "4000Psi"],
    "grout": ["Non-shrink grout", "Подливка", "Concrete - Sand/Cement Screed", "Vergussmörtel", "CONCRETE/Mortel"],
    "blinding": ["Blinding C8/10", "Бетонная подготовка", "Werkvloer", "Sauberkeitsschicht", "Béton de propreté"],
    "steel": ["STEEL/S235JR", "С245", "09Г2С ГОСТ 19281", "Betonstahl", "A992", "8.8", "Acier", "Ст3сп", "B500B"],
    "timber": ["TIMBER/HOUT", "Сосна", "Brettschichtholz", "Bois", "GL24h"],
    "other": ["STEEL/NEOPRENE", "MISCELLANEOUS/ISOL_HARD", "ALUMINIUM", "Утеплитель", "Асфальтобетон"],
    "unknown": ["Undefined", "C24", "C30", "", "Прокладка", "По умолчанию"],
}


@pytest.mark.parametrize(("text", "kind"), [(text, kind) for kind, texts in KINDS.items() for text in texts])
def test_kind_of_material(text, kind):
    assert material_kind(text) == kind


@pytest.mark.parametrize(
    ("hints", "expected"),
    [
        ({"Name": "B25"}, None),
        ({"Name": "Column C30", "Tekla Common.Assembly mark": "B40"}, None),
        ({"Pset_WallCommon.FireClass": "B30", "Pset_Concrete.ConcreteCover": "30"}, None),
        ({"Name": "Плита, бетон В30"}, "B30"),
        ({"Name": "Footing C25/30"}, "C25/30"),
        ({"Material": "CONCRETE/BETON", "Tekla Common.Grade": "C45/55"}, "C45/55"),
        ({"Material": "C30/37", "Pset_ConcreteElementGeneral.StrengthClass": "C25/30"}, "C25/30"),
        ({"Material": "C30/37", "Pset_MaterialConcrete.CompressiveStrength": "30 MPa"}, "C30/37"),
        ({"Material": "Concrete", "Pset_MaterialConcrete.CompressiveStrength": "30 MPa"}, "fck,cube 30 MPa"),
        ({"Design.fck": "30"}, "fck 30 MPa"),
        ({"Design.TensileStrength": "10 MPa"}, None),
        ({"Material": "B25", "Name": "Фундамент под кирпичную стену"}, "B25"),
        ({"Material": "C30/37", "Name": "Concrete pile D600"}, "C30/37"),
        ({"Material": "B15", "Name": "Стена из керамзитобетона"}, "unsuitable"),
        ({"Material": "Brick", "Common.Grade": "C30/37"}, "unsuitable"),
    ],
)
def test_class_of_an_element(hints, expected):
    found = concrete_from_hints(Hint(text, source) for source, text in hints.items())
    assert (found and getattr(found[0], "name", "unsuitable")) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("B25", (18.5, 14.5, 30_000, 30_000)),
        ("C20/25", (18.5, 14.5, 30_000, 30_000)),
        ("B22,5", (15, 11.5, 27_500, 29_000)),
        ("C30/37", (25.5, 19.5, 34_500, 33_000)),
        ("B40", (29, 22, 36_000, 33_000)),
        ("B80", (43, 33, 39_500, 39_000)),
    ],
)
def test_tables_take_the_lower_class(text, expected):
    concrete = read_concrete(text)
    assert (R_bn(concrete), R_b(concrete), E_b(concrete), E_cm(concrete)) == expected


PIECES = [*"BCВСMDL/-_,. 0123456789x", "25", "30", "000", "psi", "ksi", "MPa", "бетон ", "fck", "²", "٣", "\0"]


@settings(max_examples=500)
@given(st.lists(st.sampled_from(PIECES), max_size=10).map("".join) | st.text())
def test_any_text_gives_a_plausible_class_or_none(text):
    found = read_concrete(text)
    material_kind(text)
    assert not isinstance(found, Concrete) or 2 < found.f_ck <= found.f_cube <= 130
