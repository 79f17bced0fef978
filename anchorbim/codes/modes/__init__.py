"""The failure modes, each written once for all codes."""

from anchorbim.codes.modes.cone import CONCRETE_CONE
from anchorbim.codes.modes.corrosion import CORROSION
from anchorbim.codes.modes.displacement import DISPLACEMENT
from anchorbim.codes.modes.distances import DISTANCES, HOLE_CLEARANCE
from anchorbim.codes.modes.edge import CONCRETE_EDGE
from anchorbim.codes.modes.fire import FIRE
from anchorbim.codes.modes.interaction import INTERACTION
from anchorbim.codes.modes.plate import BEARING, PLATE_BENDING
from anchorbim.codes.modes.pry_out import PRY_OUT
from anchorbim.codes.modes.pull_out import BOND, PULL_OUT
from anchorbim.codes.modes.splitting import SPLITTING
from anchorbim.codes.modes.steel import STEEL_COMPRESSION, STEEL_SHEAR, STEEL_TENSION

IN_TENSION = (STEEL_TENSION, STEEL_COMPRESSION, PULL_OUT, BOND, CONCRETE_CONE, SPLITTING)
IN_SHEAR = (STEEL_SHEAR, PRY_OUT, CONCRETE_EDGE)
OF_THE_FIXING = (BEARING, PLATE_BENDING, FIRE, DISPLACEMENT, CORROSION, *DISTANCES, HOLE_CLEARANCE)
"""Those that follow the interaction."""
POST_INSTALLED = (*IN_TENSION, *IN_SHEAR, INTERACTION, *OF_THE_FIXING)
