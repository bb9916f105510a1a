"""The pytest session that puts scenarios to an engine, its workers and its interrupts."""
