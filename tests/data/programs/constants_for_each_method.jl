struct PairCache{T, T2} <: AbstractCache
    a21::T
    a32::T
    c1::T2
end

function PairCache(T::Type{<:MachineFloat}, T2::Type{<:MachineFloat})
    a21 = convert(T, 0.5)
    a32 = convert(T, 0.75)
    a41 = convert(T, 0.2222222222222222)
    a42 = convert(T, 0.3333333333333333)
    a43 = convert(T, 0.4444444444444444)
    c1 = convert(T2, 0.5)
    c2 = convert(T2, 0.75)
    # b1 = convert(T, 0.2916666666666667)
    btilde1 = convert(T, 0.06944444444444445)
    btilde2 = convert(T, -0.08333333333333333)
    btilde3 = convert(T, -0.1111111111111111)
    btilde4 = convert(T, 0.125)
    r12 = convert(T, -1.3333333333333333)
    r13 = convert(T, 0.5555555555555556)
    r22 = convert(T, 1.0)
    d1, d2 = dense_weights(T)
    PairCache(a21, a32, a41, a42, a43, c1, c2, btilde1, btilde2, btilde3, btilde4)
end

@generated function PairCache(::Type{T}, ::Type{T2}) where {T, T2}
    a0201 = convert(T, 1 // 2)
    a0302 = convert(T, 3 // 4)
    a0401 = convert(T, 2 // 9)
    a0402 = convert(T, 1 // 3)
    a0403 = convert(T,
        BigInt(4000000000000000000000000) //
        BigInt(9000000000000000000000000))
    c2 = convert(T2, 1 // 2)
    c3 = convert(T2, 3 // 4)
    btilde1 = convert(T, 5 // 72)
    btilde2 = convert(T, -1 // 12)
    btilde3 = convert(T, -1 // 9)
    btilde4 = convert(T, 1 // 8)
    c5, a0501, a0502 = pair_extra_stages(T, T2)
    :(PairCache($a0201))
end

function pair_extra_stages(T, T2)
    c5 = convert(T2, 1 // 2)
    a51 = convert(T, 1 // 4)
    a52 = convert(T, 1 // 4)
    return c5, a51, a52
end

function KuttaCache(T::Type, T2::Type)
    c1 = convert(T2, 1 // 2)
    c2 = convert(T2, 1)
    b1 = convert(T, 1 // 6)
    b2 = convert(T, 2 // 3)
    b3 = convert(T, 1 // 6)
    a0100 = convert(T, 1 // 2)
    a0200 = convert(T, -1)
    a0201 = convert(T, 2)
    KuttaCache(c1, c2, b1, b2, b3, a0100, a0200, a0201)
end

@muladd function step!(state, cache::PairCache)
    @unpack a21, a32, c1, c2 = cache
    k2 = f(u + dt * a21 * k1, t + c1 * dt)
    if state.adaptive
        err = dt * (btilde1 * k1 + btilde2 * k2)
    end
end
