"""What ifcopenshell's validator has against a file."""

import ifcopenshell.validate


def schema_errors(file, rules=False):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, log, express_rules=rules)
    return [f"{entry.get('instance')}: {entry['message']}" for entry in log.statements]
