\ maximise cover
Minimize
 - x - y
Subject To
 x + y <= 1 \ shift 2
Binary
 x y
End
