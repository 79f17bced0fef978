"""Files for other BIM tools: IDS, property set templates and an ifcpatch recipe. They lie in this folder."""

from pathlib import Path

FOLDER = Path(__file__).parent
