version: "2"
linters:
  default: standard
  enable: [bodyclose, copyloopvar, errorlint, gocritic, intrange, misspell, nolintlint, revive, unconvert, unparam, usestdlibvars, wastedassign]
  settings:
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    misspell:
      ignore-rules: [colour]
  exclusions:
    rules:
      - linters: [errcheck]
        source: 'defer .*\.Close\(\)|defer os\.RemoveAll'
formatters:
  enable: [goimports]
  settings:
    goimports:
      local-prefixes: [github.com/receiptgen]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
