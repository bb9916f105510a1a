"""What is wrong with an engine, worked out from its answers beside the reference's."""
