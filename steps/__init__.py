"""The Gherkin vocabulary and the pytest plugin that runs it."""
