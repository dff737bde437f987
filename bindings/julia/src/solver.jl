const ALGORITHMS = (
    auto = STC_ALGORITHM_AUTO,
    divide = STC_ALGORITHM_DIVIDE,
    general = STC_ALGORITHM_GENERAL,
)
const BOUND_METHODS = (ascent = STC_BOUND_ASCENT, packing = STC_BOUND_PACKING)

"""
    CutSolver(graph::CutGraph; algorithm = :auto, threads = 1, tolerance = 1e-9, time_limit = Inf,
              progress = nothing)

The scratch memory for solving on one graph many times. It serves one task at a time.

`algorithm` is `:auto`, `:divide` or `:general`, and `threads = 0` means all cores. Float weights down
to `-tolerance` count as 0. After `time_limit` seconds a call returns its best so far, not `proven`.

`progress` is called with `(; elapsed, fraction, lower, upper)` as a search begins, and then about
every 10 ms. If it returns `true`, the call ends as it does at the time limit. If it throws, the
search ends and the call throws the same.
"""
struct CutSolver
    handle::Handle{stc_solver}
    weight_count::Int
    watch::Watch
end

function CutSolver(
    graph::CutGraph;
    algorithm::Symbol = :auto,
    threads::Integer = 1,
    tolerance::Real = 1.0e-9,
    time_limit::Real = Inf,
    progress = nothing,
)
    options = own(stc_options_new(), stc_options_free)
    options.pointer == C_NULL && throw(OutOfMemoryError())
    watch = Watch(progress, nothing)
    try
        checked(stc_options_set_algorithm, options, choose("algorithm", algorithm, ALGORITHMS))
        checked(stc_options_set_threads, options, threads)
        checked(stc_options_set_tolerance, options, tolerance)
        checked(stc_options_set_time_limit, options, time_limit)
        set_progress(options, watch)
        handle, _ = make(stc_solver, stc_solver_free, stc_solver_new, graph.handle, options)
        return CutSolver(handle, stc_graph_weight_count(graph.handle), watch)
    finally
        finalize(options)
    end
end

"""
A cut with terminals on both sides: its `weight`, the vertices of one `side`, the positions in the
weights of the `edges` that leave it, the `method` that ran, and whether the search was `proven`.
"""
struct Cut{W}
    weight::W
    side::Vector{Int}
    edges::Vector{Int}
    method::Symbol
    proven::Bool
end

function copy_cut(::Type{W}, address::Ptr{stc_cut}) where {W}
    cut = unsafe_load(address)
    return Cut{W}(
        W == Int64 ? cut.weight_i64 : cut.weight,
        to_one(cut.side, cut.side_count),
        to_one(cut.edges, cut.edge_count),
        Symbol(unsafe_string(stc_method_name(cut.method))),
        cut.proven != 0,
    )
end

# A vector that already has the type is not copied.
native(weights::AbstractVector{<:Integer}) = convert(Vector{Int64}, weights)
native(weights::AbstractVector{<:Real}) = convert(Vector{Float64}, weights)

# The integer that the same integers are strictly below.
integer_threshold(threshold::Integer) = Int64(threshold)

function integer_threshold(threshold::Real)
    isnan(threshold) && refuse(STC_ERROR_INVALID_ARGUMENT, "threshold is NaN")
    threshold >= typemax(Int64) && return typemax(Int64)
    return threshold <= 0 ? Int64(0) : ceil(Int64, threshold)
end

# Vertices as C takes them: a count and an array.
counted(::Nothing) = (STC_ALL_VERTICES, C_NULL)

function counted(vertices)
    ids = from_one(vertices)
    return length(ids), ids
end

# Makes a solving call, and returns the handle of its result and whether it ran to its end.
function solve(::Type{T}, free, call, solver, weights, rest...) where {T}
    if length(weights) != solver.weight_count
        refuse(
            STC_ERROR_INVALID_ARGUMENT,
            "weights has $(length(weights)) entries, but the graph needs $(solver.weight_count)",
        )
    end
    watch, result = solver.watch, nothing
    try
        result, proven = GC.@preserve watch make(T, free, call, solver.handle, weights, rest...)
        return result, proven
    finally
        watch.thrown === nothing || result === nothing || finalize(result)
        throw_kept(watch)
    end
end

# Has `take(pointer, proven)` copy a result, and then frees that.
function consume(take, result::Handle, proven)
    try
        return GC.@preserve result take(result.pointer, proven)
    finally
        finalize(result)
    end
end

ask(take, arguments...) = consume(take, solve(arguments...)...)

"""
    min_cut(solver::CutSolver, weights, terminals = nothing)
    min_cut(source, terminals = nothing; options...)

The lightest [`Cut`](@ref) that has terminals on both sides; `nothing` means every vertex. `side` is
the one without the first terminal. Integer weights give the exact answer, and floats one within 1e-9
of it, relatively.

`source` is a symmetric matrix or an undirected graph of Graphs.jl, and `edges` then indexes
`nonzeros(sparse(source))` or `collect(edges(source))`. The `options` are those of `CutSolver`.
"""
function min_cut(solver::CutSolver, weights, terminals = nothing)
    items = native(weights)
    call = eltype(items) == Int64 ? stc_solver_min_cut_i64 : stc_solver_min_cut_f64
    return ask(stc_cut, stc_cut_free, call, solver, items, counted(terminals)...) do cut, _
        copy_cut(eltype(items), cut)
    end
end

"""
    cuts_below(solver::CutSolver, weights, terminals = nothing; threshold, max_cuts = 100)
    cuts_below(source, terminals = nothing; threshold, max_cuts = 100, options...)

Returns `(; cuts, proven)`: distinct cuts that separate terminals and are strictly lighter than
`threshold`, lightest first, each by its smaller side. They are not all that exist, but if `proven`,
there are none only when none exists.
"""
function cuts_below(solver::CutSolver, weights, terminals = nothing; threshold, max_cuts = 100)
    twins = (stc_solver_cuts_below_i64, stc_solver_cuts_below_f64)
    return list_cuts(twins, solver, weights, terminals, threshold, max_cuts)
end

function list_cuts(twins, solver, weights, terminals, threshold, max_cuts)
    items = native(weights)
    W = eltype(items)
    call = W == Int64 ? first(twins) : last(twins)
    limit = W == Int64 ? integer_threshold(threshold) : Float64(threshold)
    arguments = (solver, items, counted(terminals)..., limit, max_cuts)
    return ask(stc_cut_list, stc_cut_list_free, call, arguments...) do list, proven
        positions = 1:stc_cut_list_len(list)
        cuts = Cut{W}[copy_cut(W, stc_cut_list_get(list, at - 1)) for at in positions]
        (; cuts, proven)
    end
end

"""
    tour_bound(solver::CutSolver, lengths, terminals = nothing; method = :ascent, epsilon = 0.05)
    tour_bound(source, terminals = nothing; method = :ascent, epsilon = 0.05, options...)

Returns `(; lower, upper, solution, penalties, proven)`. No closed tour through the terminals is
shorter than `lower`. `:ascent` is fast, and gives the `penalties` behind it, one for each distinct
terminal in the order given. `:packing` gives a `solution` of the tour LP, whose cost `upper` is
within a factor `1 + epsilon` of `lower`.
"""
function tour_bound(
    solver::CutSolver,
    lengths,
    terminals = nothing;
    method = :ascent,
    epsilon = STC_DEFAULT_EPSILON,
)
    items = native(lengths)
    call = eltype(items) == Int64 ? stc_solver_tour_bound_i64 : stc_solver_tour_bound_f64
    number = choose("method", method, BOUND_METHODS)
    arguments = (solver, items, counted(terminals)..., number, epsilon)
    return ask(stc_tour_bound, stc_tour_bound_free, call, arguments...) do address, proven
        bound = unsafe_load(address)
        solution = copy_items(bound.solution, bound.solution_count)
        penalties = copy_items(bound.penalties, bound.penalty_count)
        (; lower = bound.lower, upper = bound.upper, solution, penalties, proven)
    end
end

# Runs `use(solver, weights)`. The collector does not see the library's memory, so it is freed here.
function with_solver(use, source; options...)
    input = stored(source)
    graph = CutGraph(input)
    solver = try
        CutSolver(graph; options...)
    finally
        finalize(graph.handle)
    end
    try
        return use(solver, stored_weights(input))
    finally
        finalize(solver.handle)
    end
end

function min_cut(source, terminals = nothing; options...)
    return with_solver(source; options...) do solver, weights
        min_cut(solver, weights, terminals)
    end
end

function cuts_below(source, terminals = nothing; threshold, max_cuts = 100, options...)
    return with_solver(source; options...) do solver, weights
        cuts_below(solver, weights, terminals; threshold, max_cuts)
    end
end

function tour_bound(
    source,
    terminals = nothing;
    method = :ascent,
    epsilon = STC_DEFAULT_EPSILON,
    options...,
)
    return with_solver(source; options...) do solver, lengths
        tour_bound(solver, lengths, terminals; method, epsilon)
    end
end
