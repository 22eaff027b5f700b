Maximize
 x + y + z
Subject To
 0.666667 x + 0.666667 y + 0.666667 z <= 2
 0.333333 x + 0.333333 y + 0.333333 z = 1
Binary
 x y z
End
