function diagonal_left_to_the_step(T)
    γ = convert(T, 1 // 4)
    a21 = convert(T, 1 // 2)
    b1 = convert(T, 1 // 2)
    b2 = convert(T, 1 // 2)
end

function convex_combinations(T)
    α20 = convert(T, 1 // 2)
    α21 = convert(T, 1 // 2)
    β10 = convert(T, 1)
    β21 = convert(T, 1 // 2)
    c1 = convert(T, 1)
end

function second_order_equations(T)
    c1 = convert(T, 1 // 2)
    c2 = convert(T, 1)
    a21 = convert(T, 1 // 8)
    a32 = convert(T, 1 // 2)
    b1 = convert(T, 1 // 6)
    b2 = convert(T, 1 // 3)
    bp1 = convert(T, 1 // 6)
    bp2 = convert(T, 2 // 3)
    bp3 = convert(T, 1 // 6)
end
