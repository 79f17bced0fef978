"""How a rigid plate shares its loads between the anchors and the concrete. Knows no design code."""
