"""Products as a check would get them."""

from anchorbim.catalog import Catalog, Use, choose
from anchorbim.core.concrete import Concrete

C20 = Concrete("C20/25", 20, 25)
BUILT_IN = Catalog()

ACME = {
    "name": "Acme XA M12",
    "kind": "mechanical",
    "size": "M12",
    "d_nom": 12,
    "h_ef": 70,
    "N_Rk_s": 45.0,
    "N_Rk_p_cracked": 20.0,
    "psi_c": 1.0,
    "gamma_inst": 1.0,
    "k7": 1.0,
}


def cube(strength):
    return Concrete(f"B{strength}", 0.8 * strength, strength)


def product(name, catalog=BUILT_IN, concrete=C20, **use):
    return choose(catalog.find(name), Use(concrete, **use))


def blocking(chosen):
    """The notes that keep a result from passing."""
    return {note.id for note in chosen.notes if note.kind in ("failure", "unverified")}
