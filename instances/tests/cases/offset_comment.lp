\ offset: 10
Minimize
 - x - y
Subject To
 x + y <= 1
Binary
 x y
End
