# Copy to .github/workflows/, and engine.yaml to the root of your repository.
# Set the repository variable BOOKCHECK_SOURCE to the git URL or wheel of the bookcheck that you use.
name: Release gate
on: [push, pull_request]

permissions:
  contents: read

jobs:
  gate:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: pip install "$BOOKCHECK_SOURCE"
        env:
          BOOKCHECK_SOURCE: ${{ vars.BOOKCHECK_SOURCE }}
      # Build your engine here.
      - name: Gate
        run: >-
          bookcheck gate --filing SR-CboeEDGX-2025-078 --engine engine.yaml
          --baseline baseline/results.json --out gate
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: gate
          path: gate
