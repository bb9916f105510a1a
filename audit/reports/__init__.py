"""An audit in the terminal, as JSON, as JUnit and as a page."""
