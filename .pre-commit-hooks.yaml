- id: siunits
  name: siunits
  description: Check the quantities and units in documentation.
  entry: siunits check
  language: python
  files: &documents \.(rst|rest|md|markdown|txt|mdx|qmd|[Rr]md|ipynb)$
  exclude: &not-prose (^|/)(requirements|constraints|CMakeLists|robots)[^/]*\.txt$
  require_serial: true
- id: siunits-fix
  name: siunits --fix
  description: Make the safe fixes to the quantities and units in documentation.
  entry: siunits check --fix
  language: python
  files: *documents
  exclude: *not-prose
  require_serial: true
