"""A recipe for ifcpatch, which finds it by this file's name when IFCPATCH_RECIPE_DIR names this folder."""

import logging

import ifcopenshell

import anchorbim


class Patcher:
    def __init__(
        self,
        file: ifcopenshell.file,
        logger: logging.Logger,
        loads: str = "",
        project: str = "",
        colour: bool | str = False,
    ) -> None:
        """Checks the anchors and writes AnchorBIM_Check on plates and anchors.

        :param loads: The table of loads. Leave it empty where the model holds the loads.
        :param project: The project file, which also sets the code and the language.
        :param colour: Whether to style the plates by verdict.
        """
        self.file = file
        self.logger = logger
        self.loads = loads or None
        self.project = project or None
        self.colour = str(colour).lower() in ("true", "yes", "1")

    def patch(self) -> None:
        results = anchorbim.check(self.file, loads=self.loads, project=self.project, colour=self.colour, annotate=True)
        for note in results["notes"]:
            self.logger.warning("%s", note["text"])
        for connection in results["connections"]:
            level = logging.INFO if connection["verdict"] == "pass" else logging.WARNING
            self.logger.log(level, "%s: %s", connection["mark"], connection["verdict"])
