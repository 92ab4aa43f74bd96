include("my_step.jl")

function trace(t, h; n = 40)  # More components than the step has calls of f.
    unit(k) = Float64.((0:n-1) .== k)
    calls = 0
    function f(t, u)
        println("f ", t, " ", join(u, " "))
        calls += 1
        return unit(calls)
    end
    println("step ", t, " ", h)
    u = my_step(f, t, unit(0), h)
    println("u ", join(u, " "))
end

trace(0.0, 0.25)
trace(1.0, 0.125)
