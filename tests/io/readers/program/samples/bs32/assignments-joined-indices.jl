c2 = 1 // 2
c3 = convert(T, 3 // 4)
c4 = 1
a21 = T(1//2); a32 = 3//4
a41 = b1 = 2//9
a42 = b2 = 1//3
a43 = b3 = 4//9
btilde1 = -5//72
btilde2 = 1//12
btilde3 = 1//9
btilde4 = -1//8
