"""The ways in which a scenario is transformed. Each says where it fits, and what it expects."""
