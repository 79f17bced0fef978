"""Writes the generated files of this folder again: `python -m anchorbim.interop.generate`."""

from anchorbim.interop import FOLDER, ids, templates


def files() -> dict[str, str]:
    return {
        "checkable-model.ids": ids.checkable_model(),
        "all-anchorages-pass.ids": ids.all_anchorages_pass(),
        "property-set-templates.ifc": templates.ifc_templates(),
        "revit-property-sets.txt": templates.revit_property_sets(),
    }


if __name__ == "__main__":
    for name, content in files().items():
        (FOLDER / name).write_text(content, encoding="utf-8", newline="\n")
