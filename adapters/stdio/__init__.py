"""The JSON-lines protocol, and engines that run as child processes."""
