"""What a material's name says it is, in English, Russian, Dutch, German and French."""

import re
from functools import lru_cache
from typing import Literal

from anchorbim.core.spelling import fold

MaterialKind = Literal["concrete", "lightweight", "masonry", "grout", "blinding", "steel", "timber", "other", "unknown"]
"""`lightweight` includes aerated concrete, `grout` includes screed and mortar, `steel` includes reinforcement, and
`other` is known to be none of these: insulation, plastic, glass, aluminium, soil."""

LONGEST_NAME = 500


def words(*patterns: str) -> re.Pattern[str]:
    """A pattern for `spelled` text. `<` and `>` stand for a word's start and end, which digits and `_` also make.

    Its letters are folded as the text's are; its escapes keep their case.
    """
    pattern = re.sub(r"(\\.)|[^\\]+", lambda run: run[1] or fold(f"[{run[0]}]")[1:-1], "|".join(patterns))
    pattern = pattern.replace("<", r"(?<![^\W\d_])").replace(">", r"(?![^\W\d_])")
    return re.compile(pattern)


def spelled(text: str) -> str:
    return fold(text[:LONGEST_NAME]).replace("ё", "e").replace("é", "e")


_CONCRETE = words(
    "concrete|<conc>|beton|бетон|<ж[ /.]?б>|<бс[тгм]>|<precast|<cast.in.(place|situ)|<in.?situ>|монолит|hormig[oó]n",
    r"<c ?\d\d ?/ ?\d\d",
)
_LIGHTWEIGHT = words(
    r"light.?weight|<light (concrete|aggregate)|concrete[ ,-]+light$|aerated|autoclaved|cellular|foam(ed)?.?concrete",
    r"<(aac|lwc|lwac|alwc)>|<lw.?conc|\dlw>|<la?c ?\d{1,2} ?[-/_] ?\d|<lc ?\d\d|ytong|hebel|siporex|aircrete|<leca>",
    "(газо|пено|керамзито|полистирол|шлако|перлито|вермикулито|опилко).?(бетон|блок|силикат|золо)|ячеист|поризован",
    r"автоклавн|арболит|керамзит|<легк\w+ бетон|бетон\w*[ ,-]+легк",
    "(gas|cellen|schuim|licht|poren|leicht|schaum|bims).?beton|beton (cellulaire|leger|allege|mousse)",
)
_MASONRY = words(
    "masonry|brick|blockwork|concrete.?blocks?>|<cmu>|sand.?lime|calcium.silicate|hollow.?block",
    "кирпич|<кладк|<кладочн",
    r"керамическ\w+ (блок|камен)|керамоблок|<бетонн\w+ (камн|блок)|<блок\w* бетонн|стенов\w+ блок|<фбс|пескоблок",
    "metselwerk|baksteen|kalkzandsteen|snelbouw|betonsteen|betonblok|mauerwerk|ziegel|kalksandstein|betonstein",
    "ma[cç]onnerie|brique|parpaing",
)
_GROUT = words(
    "grout|screed|mortar|dry.?pack|подливк|стяжк|раствор|<цпр>|цементно.?песчан|пескобетон",
    "mortel|ondersabel|dekvloer|<chape>|m(ö|oe)rtel|estrich|verguss|mortier|<calage",
)
_BLINDING = words(
    "blinding|<lean.?(mix|concrete)|mud.?(mat|slab)|подготовк|подбетонк|<тощ",
    "werkvloer|stampbeton|mager.?beton|sauberkeit|propret",
)
_REINFORCEMENT = words(
    r"<rebar|reinforc\w+.(steel|bar|mesh)|арматур[аы]>|арматурн|beton.?sta[ah]l|wapening|bewehrung|armature"
)
_STEEL = words(
    "steel|<metal|<iron>|stainless|galvani[sz]ed|стал[ьи]|металл|чугун|оцинк|staal|stahl|<rvs>|acier|<inox",
    r"<[sc] ?(235|245|255|275|285|345|355|375|390|420|440|450|460|590|690)(?!\d)|<b ?(400|450|500|550)(?!\d)",
    r"<[aа] ?(36|53|240|307|325|400|490|500|572|992)(?!\d)|<f ?1554|<st ?(37|44|52)(?!\d)|<в?ст ?3(?!\d)|09г2с",
    r"^(4\.6|4\.8|5\.6|5\.8|6\.8|8\.8|10\.9|12\.9)$|<a[24]-[578]0",
)
_TIMBER = words(
    "timber|wood|lumber|glulam|<(clt|lvl|osb)>|<gl ?[23]\\d|<pine>|spruce|<oak>",
    "дерев|древес|сосн|фанер|<брус>|пиломатериал|hout|holz|<bois>",
)
_ASPHALT = words("asphalt|асфальт|asfalt|bitum|битум")
_FORMWORK = words("formwork|опалубк|bekisting|schalung|coffrage")
_CONCRETE_WITH_CLASS = words(r"(concrete|beton|бетон)>.{0,15}<[bc] ?\d\d(?!\d)|<c ?\d\d ?/ ?\d\d")
_OTHER = words(
    "insulat|<isol|d(ä|ae)mm|утепл|изоляц|мин\\w*.?ват|wool|polystyr|полистирол|<(eps|xps|pir|pur|pu|pvc|epdm|ptfe)>",
    "plastic|пластик|<пвх>|kunststof|rubber|neopre|резин|<glass?>|стекло|<verre>|alumin|алюмин",
    "gyps|<gips|гипс|plaster|штукатур|<soil>|<earth>|gravel|грунт|<щебень|<песок|<air>",
)
_VOID = words(
    "provision.?for.?void|<voids?>|<opening|box.?out|block.?out|polystyr|<(eps|xps)>|thermal.?break",
    "пустотообраз|про[её]м|отверсти|вкладыш|полистирол|пенопласт|sparing|durchbruch|reservation",
)
_CORED = words(
    r"hollow.?(core|slab|plank|pile)|<hc[su] ?\d|voided|bubble.?deck|cobiax|waffle|<ribbed|(metal|steel).deck|comflor",
    r"пустотн|пустотообраз|<п[кб] ?\d\d[.,-]\d|ребрист|кессон|профлист|профнастил",
    "kanaalplaat|hohl(diele|decke|platte)|rippendecke|alveol",
)
_IN_ORDER: tuple[tuple[MaterialKind, re.Pattern[str]], ...] = (
    ("lightweight", _LIGHTWEIGHT),
    ("masonry", _MASONRY),
    ("blinding", _BLINDING),
    ("grout", _GROUT),
    ("other", _ASPHALT),
    ("concrete", _CONCRETE_WITH_CLASS),
    ("other", _FORMWORK),
    ("steel", _REINFORCEMENT),
    ("concrete", _CONCRETE),
    ("steel", _STEEL),
    ("timber", _TIMBER),
    ("other", _OTHER),
)
_TYPE_PREFIX = re.compile(r"(?:concrete|steel|timber|miscellaneous)/(.+)")


@lru_cache(maxsize=4096)
def kind_by_words(text: str) -> MaterialKind:
    """In `STEEL/NEOPRENE` the grade is heard before the type, which exporters fill in loosely."""
    name = spelled(text)
    prefixed = _TYPE_PREFIX.fullmatch(name)
    for part in (prefixed[1], name) if prefixed else (name,):
        for kind, pattern in _IN_ORDER:
            if pattern.search(part):
                return kind
    return "unknown"


def says_concrete(text: str) -> bool:
    return _CONCRETE.search(spelled(text)) is not None


def says_void(text: str) -> bool:
    return _VOID.search(spelled(text)) is not None


def says_cored(text: str) -> bool:
    """It names concrete with cores, ribs or flutes."""
    return _CORED.search(spelled(text)) is not None and kind_by_words(text) != "masonry"
