const A = Rational{Int}[0 0 0 0
                        1//2 0 0 0
                        0 1//2 0 0
                        0 0 1 0]
b = @SVector [1 // 6, 1 // 3, 1//3, big(1)//6]
A = map(T, A)
