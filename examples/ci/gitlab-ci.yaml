# Copy into .gitlab-ci.yml, and engine.yaml to the root of your repository.
# Set the CI variable BOOKCHECK_SOURCE to the git URL or wheel of the bookcheck that you use.
gate:
  image: python:3.11
  script:
    - pip install "$BOOKCHECK_SOURCE"
    # Build your engine here.
    - >-
      bookcheck gate --filing SR-CboeEDGX-2025-078 --engine engine.yaml
      --baseline baseline/results.json --out gate
  artifacts:
    when: always
    paths: [gate]
    reports:
      junit: gate/junit.xml
