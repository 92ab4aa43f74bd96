"""
    make_euler()

The explicit Euler method, for which `A = [1]` would be wrong.
"""
function make_euler(T::Type = Float64)
    A = Matrix{T}(undef, 1, 1)
    A[1] = 0
    c = [0]
    α = [1]
    A = map(T, A)
    α = map(T, α)
    c = map(T, c)
    return (Tables.Explicit(A, c, α, 1, reach = -2.0))
end

function make_radau(T::Type = Float64)
    r6 = sqrt(convert(T, 6))
    A = [11 // 45-7r6 / 360 37 // 225-169r6 / 1800 -2 // 225+r6 / 75
         37 // 225+169r6 / 1800 11 // 45+7r6 / 360 -2 // 225-r6 / 75
         4 // 9-r6 / 36 4 // 9+r6 / 36 1//9]
    c = [2 // 5 - r6 / 10; 2 / 5 + r6 / 10; 1]
    α = [4 // 9 - r6 / 36; 4 // 9 + r6 / 36; 1 // 9]
    A = map(T, A)
    return Tables.Implicit(A, c, α, 5)
end

function make_gill(T::Type = Float64)
    A = zeros(T, 4, 4)
    c = zeros(T, 4)
    α = zeros(T, 4)
    αEEst = zeros(T, 4)
    c[2] = 1 // 2
    c[3] = parse(T, "0.5")
    c[4] = 1
    A[2, 1] = parse(BigInt, "1") // parse(BigInt, "2")
    A[3, 1] = -1 // 2 + 1 // 2 * 2^(1 / 2)
    A[3, 2] = 1 -
              1 // 2 * T(2)^(1 // 2)
    A[4, 2] = convert(T,
        -√2 / 2)
    A[4, 3] = 1 + sqrt(big(2)) / 2
    α[1] = big"1" // big"6"
    α[2] = (2 - √2) / 6
    α[3] = (2 + √2) / 6
    α[end] = α[1]
    A = T.(A)
    return Tables.Explicit(A, c, α, 4)
end

function make_ralston(::Type{T} = Float64) where {T}
    a = @big [[0    0]
              [2//3 0]]
    b = BigFloat[1//4, 3//4]
    c = @SVector [0, 2//3]
    Scheme{T}(:ralston, 2, a, b, c)
end

function make_backward_euler(::Type{T} = Float64) where {T}
    a = ones(BigFloat, 1, 1)
    b = ones(BigFloat, 1)
    c = ones(BigFloat, 1)
    Scheme{T}(:backward, 1, a, b, c)
end
