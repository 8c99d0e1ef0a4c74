- id: siunits
  name: siunits
  description: Check the quantities and units in documentation.
  entry: siunits check --skip-unreadable
  language: python
  files: &documents (?i)\.(rst|rest|md|markdown|txt|mdx|qmd|rmd|ipynb|po)$
  exclude: &not-prose (^|/)(requirements|constraints|CMakeLists|robots)[^/]*\.txt$
  require_serial: true
- id: siunits-fix
  name: siunits --fix
  description: Make the safe fixes to the quantities and units in documentation.
  entry: siunits check --skip-unreadable --fix
  language: python
  files: *documents
  exclude: *not-prose
  require_serial: true
