* Objective constant: 10
NAME
ROWS
 N c
COLUMNS
 x c -1
BOUNDS
 BV B x
ENDATA
