"""Files, string families and reports: what the command line and the judge are built on."""
