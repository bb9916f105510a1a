"""Which of the engine's symbols, firms and connections a scenario gets."""
