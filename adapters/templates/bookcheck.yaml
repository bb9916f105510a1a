# How bookcheck reaches your engine, and what you declare about it.
format: 1

engine: python:my_adapter:MyAdapter
# For an engine in another language, speaking JSON lines on stdin and stdout:
# engine: exec:./build/my-engine --stdio

# These take the place of the engine's own name and version in reports.
# name: my-engine
# version: "1.0"

# Your answer, where the rules allow several.
# readings:
#   pro-rata-fractions: down

# The day on which your engine takes up a filing, if not its effective date.
# go-live:
#   SR-CboeEDGX-2025-078: 2026-01-05

# Failures that you have accepted for now. The verdict is then at best `partial`.
# known-failures:
#   - id: the-id-of-a-scenario
#     reason: A fix is due in the next release.
#     expires: 2030-01-31
