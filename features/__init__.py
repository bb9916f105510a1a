"""The bundled scenarios: one folder a rule, and the foundations."""
