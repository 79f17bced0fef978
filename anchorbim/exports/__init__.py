"""The outputs other than the report and the annotated model."""
