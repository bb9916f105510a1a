"""The ways in which a scenario is transformed. Each file holds one of the eight."""
