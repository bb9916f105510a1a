format: 1
engine: liquibook
name: Acme Match
version: 4.2.0
readings:
  pro-rata-fractions: down
go-live:
  SR-CboeEDGX-2025-078: 2026-01-05
settings:
  allocation: price-time
known-failures:
  - id: replace-down-keeps-place
    reason: A fix is due in 4.3.
    expires: 2099-01-31
