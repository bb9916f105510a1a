"""The adapter interface, its transports and the bundled engines."""
