version: "2"
run:
  timeout: 15m
linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - forbidigo
    - gocritic
    - misspell
    - nilerr
    - revive
    - unconvert
    - unparam
    - wastedassign
  settings:
    forbidigo:
      forbid:
        - pattern: ^any$
          msg: use a real type
    gocritic:
      disabled-checks:
        - captLocal # Δ and Ω are the mathematics' own names
    misspell:
      locale: UK
      mode: restricted
      ignore-rules: [analyze, color]
  exclusions:
    presets: [std-error-handling]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
