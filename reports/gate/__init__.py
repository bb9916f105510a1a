"""GO or NO-GO for an effective date."""
