import random
import re

import pytest

from anchorbim.catalog import Catalog
from anchorbim.core.anchorage import Hint
from anchorbim.core.notes import Note
from tests.support.products import ACME, BUILT_IN

RE_500 = "Hilti HIT-RE 500 V3 +"
NAMES = tuple(dict.fromkeys(entry.name for entry in BUILT_IN.entries()))


def named(text, diameter=12.0, catalog=BUILT_IN):
    found = catalog.find(text, diameter)
    return found.id if isinstance(found, Note) else found[0].name


def candidates(text):
    return dict(BUILT_IN.find(text, 12.0).message.values)["candidates"]


def recognised(*texts, material=None):
    hints = [Hint(text, "Name") for text in texts] + ([Hint(material, "Material")] if material else [])
    hint = BUILT_IN.recognise(hints, 12.0)
    return hint and named(hint.text)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("HST3 M12", "Hilti HST3 M12"),
        ("HST3", "Hilti HST3 M12"),
        ("hst3-m16x145", "Hilti HST3 M16"),
        ("Hilti HST3 M12x115 40/20", "Hilti HST3 M12"),
        ("Анкер Hilti HST3 М12х115:123456", "Hilti HST3 M12"),
        ("Анкер Хилти HST3 М12, L=115 мм, шаг 200 (4 шт.)", "Hilti HST3 M12"),
        ("Hilti HST3:HST3-R M10x90:123456", "Hilti HST3-R M10"),
        ("4xM16 HST3 - BP1", "Hilti HST3 M16"),
        ("HSA M12 8.8", "Hilti HSA M12"),
        ("HSA-ВW М8", "Hilti HSA-BW M8"),
        ("HSA-R2 M12 A2", "Hilti HSA-R2 M12"),
        ("HSL-3 M12/25", "Hilti HSL-3 M12"),
        ("Hilti HKD M12x50 4.6", "Hilti HKD M12x50"),
        ("HKD wol", "Hilti HKD wol M12x50"),
        ("HDA-T 22-M12x125/30", "Hilti HDA-T M12"),
        ("HUS3-H 10x90", "Hilti HUS3-H 10"),
        ("HUS-H 10", "Hilti HUS-H 10"),
        ("HIT-RE 500 V3 + HIT-V 8.8", f"{RE_500} HIT-V 8.8 M12"),
        ("HIT-RE 500-V3 with HIT-V M16x200 grade 5.8", f"{RE_500} HIT-V 5.8 M16"),
        ("Клеевой анкер HIT-RE 500 V3 со шпилькой HIT-V 8,8 М20х380", f"{RE_500} HIT-V 8.8 M20"),
        ("HIT-RE 500 V3 + арматура А500С d16", f"{RE_500} rebar Ø16"),
        ("HIT-HY 200 + HIT-Z-R", "Hilti HIT-HY 200-A + HIT-Z-R M12"),
        ("fischer FAZ II 12/10", "fischer FAZ II M12"),
        ("fischer FAZ II 12/10 A4", "fischer FAZ M12 A4"),
        ("FH 15", "fischer FH 15"),
        ("FZA 18x100 M12 D/20 A4", "fischer FZA 18x100 M12 D A4"),
    ],
)
def test_names_as_people_write_them(text, name):
    assert named(text) == name


@pytest.mark.parametrize(
    "text",
    [
        *(
            "HST4 M12",
            "HST2 M12",
            "HST M12",
            "HSL4 M12",
            "HUS4-H 10",
            "HVU2 + HAS 5.8 M12",
            "HSA-F M12",
            "HSL-3-GR M12",
        ),
        *("HST3 M12 A4", "HST3 M12 нерж.", "Stainless HST3 M12", "HST3 M12x115 R", "HSA M12 HDG", "HSA-R M12 8.8"),
        *("HST3 M14", "HKD M12x25", "HKD M12x50 10.9", "HKD-SR M12 A4-50", "HST3 M12 or HSA M12", "HST3 M12 / M16"),
        *("HIT-RE 500 V4 + HIT-V 8.8", "HIT-RE 500 + HIT-V 8.8", "HIT-RE 500 V3 + HAS-U 8.8", "HIT-Z M12"),
        *("HIT-RE 500 V3 + HIT-V-F 8.8", "HIT-RE 500 V3 + HIT-V 10.9", "HIT-RE 500 V3 + HIS-N M12 4.6"),
        *("HIT-HY 200-R + HIT-V-R", "HIT-HY 200-A V3 + HIT-V 5.8", "HIT-HY 170 + HIT-Z", "HIT-RE 500 V3 + rebar A400"),
        *("FAZ II Plus 12/10", "FAZ II 12/10 K", "FBN II 12/10", "FIS V Plus M12", "FIS V M12 8.8", "fischer HST3 M12"),
        *("Bolt M12", "R 12", "", "HST3 M12 " * 100),
    ],
)
def test_a_near_miss_is_never_taken_for_another_product(text):
    found = BUILT_IN.find(text, 12.0)
    assert isinstance(found, Note)
    assert found.kind == "unverified"
    assert dict(found.message.values)["candidates"]


def test_the_nearest_products_are_offered():
    assert candidates("HST4 M16")[0] == "Hilti HST3 M16"
    assert candidates("HST3 M12 A4")[0] == "Hilti HST3-R M12"
    assert candidates("HIT-RE 500 V4 + HIT-V 8.8")[0] == f"{RE_500} HIT-V 8.8 M12"


def test_a_name_that_fits_several_products_lists_them():
    assert named("HKD M10") == named("HDA M12") == named("HST3", None) == "ambiguous_product"
    assert candidates("HKD M10") == ("Hilti HKD M10x30", "Hilti HKD M10x40")
    assert set(candidates("HIT-RE 500 V3 + HIT-V")) == {
        f"{RE_500} HIT-V{rod} M12" for rod in (" 5.8", " 8.8", "-R", "-HCR")
    }


def test_the_rod_gives_the_size_only_where_the_name_has_none():
    assert named("HST3", 20.0) == named("HST3 M20", 12.0) == "Hilti HST3 M20"
    assert named("HSL-3", 18.0) == "Hilti HSL-3 M12"
    assert named("HST3", 30.0) == "product_size_not_offered"


def test_a_model_names_the_product_in_any_of_its_hints():
    assert recognised("Anchor", "Hilti", "HST3", "HST3-R M12") == "Hilti HST3-R M12"
    assert recognised("HIT-RE 500 V3", "HIT-V 8.8 M16") == f"{RE_500} HIT-V 8.8 M16"
    assert recognised("HIT-RE 500 V3 + HIT-V", material="Steel 8.8") == f"{RE_500} HIT-V 8.8 M12"
    assert recognised("HST3 M12", material="S235JR") == "Hilti HST3 M12"
    assert recognised("Anchor rod M20", "R 20", "Hus 2", "It has a nut", material="8.8") is None


def test_hints_that_disagree_or_name_a_stranger_are_not_guessed_at():
    assert recognised("HST3 M12", "HSA M12") == "unknown_product"
    assert recognised("HST4 M12", "HST3") == "unknown_product"
    assert recognised("HST3 M12", material="Stainless steel") == "unknown_product"
    assert recognised("Hilti KB-TZ2") == recognised("Mungo m2 M12") == "unknown_product"


def test_a_users_product_is_matched_like_the_others():
    catalog = Catalog(products=[{**ACME, "maker": "Acme"}])
    assert {named(text, catalog=catalog) for text in ("acme xa", "Анкер XA М12 Acme", "Acme XA M12x100:77")} == {
        "Acme XA M12"
    }
    assert {named(text, catalog=catalog) for text in ("Acme XB M12", "Acme XA M12 A4", "Acme XA M16")} == {
        "unknown_product"
    }
    assert catalog.recognise([Hint("Acme XB M12", "Name")])


def retyped(name, chance):
    changes = (
        str.upper,
        str.lower,
        lambda text: text.translate(str.maketrans("MxBHA", "МхВНА")),
        lambda text: text.replace(" ", chance.choice(["  ", "\u00a0", "_"])),
        lambda text: text.replace("-", chance.choice(["–", " "])),
        lambda text: f"{chance.choice(['Анкер', 'Anchor', 'Крепёж:'])} {text}",
        lambda text: f"{text}:{chance.randrange(100_000, 999_999)}",
    )
    for change in chance.sample(changes, 3):
        name = change(name)
    return name


def test_every_name_survives_retyping():
    chance = random.Random(1)
    typed = {retyped(name, chance): name for name in NAMES}
    assert {text: named(text, None) for text in typed} == typed


def test_a_damaged_name_never_raises_and_never_changes_its_family():
    chance = random.Random(2)
    resolved = 0
    for name in chance.choices(NAMES, k=400):
        letters = list(name)
        for _ in range(chance.randint(1, 2)):
            at = chance.randrange(len(letters))
            letters[at : at + chance.randint(0, 1)] = chance.choice(["", *"0248RXmx-/ .²٣Ø{\0"])
        text = "".join(letters)
        found = BUILT_IN.find(text)
        if isinstance(found, Note):
            assert found.message.text("ru")
        else:
            resolved += 1
            family = re.match("[A-Z]+", found[0].variant.removeprefix("HIT-"))[0].lower()
            assert family in re.sub(r"[^a-z0-9]", "", text.lower()), (text, found[0].name)
    assert 20 < resolved < 300
