"""Plans, sections and key plans, drawn to scale from the measured geometry. `to_svg` makes any of them a picture."""

from anchorbim.report.drawings.key_plan import KeyPlan, key_plan_legend, key_plans
from anchorbim.report.drawings.plan import legend, plan
from anchorbim.report.drawings.scene import Scene
from anchorbim.report.drawings.section import section
from anchorbim.report.graphics.svg import to_svg

__all__ = ["KeyPlan", "Scene", "key_plan_legend", "key_plans", "legend", "plan", "section", "to_svg"]
