# `types: [sql]` would miss the HDI artifacts, so the hooks match by name.
- id: sqllint
  name: sqllint
  description: Lint SAP HANA SQL and SQLScript.
  entry: sqllint
  language: node
  files: &sql-files (?i)\.(sql|hdb(procedure|function|scalarfunction|tablefunction|library|trigger|table|dropcreatetable|migrationtable|tabletype|view|projectionview|sequence|index|fulltextindex|constraint|virtualtable|virtualfunction|virtualprocedure|graphworkspace|structuredprivilege|systemversioning|applicationtime|statistics|collection|schedulerjob))$
  require_serial: true
- id: sqllint-fix
  name: sqllint --fix
  description: Lint SAP HANA SQL and SQLScript, and apply the safe fixes.
  entry: sqllint --fix
  language: node
  files: *sql-files
  require_serial: true
