"""The endings of the files that are read as sheets."""

WORKBOOKS = (".xlsx", ".xlsm")
DELIMITED = (".csv", ".tsv", ".txt")
OTHER_SHEETS = (".xls", ".xlsb", ".ods", ".numbers")
SHEETS = (*DELIMITED, *WORKBOOKS, *OTHER_SHEETS)
