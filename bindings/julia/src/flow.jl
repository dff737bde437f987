"""
    group_cut(solver::CutSolver, weights, groups)
    group_cut(source, groups; options...)

The lightest [`Cut`](@ref) that splits no group and has groups on both sides. `side` is without the
first group. There are at least two groups, none is empty, and no vertex is in two. A group need not
be connected.
"""
function group_cut(solver::CutSolver, weights, groups)
    items = native(weights)
    call = eltype(items) == Int64 ? stc_solver_group_cut_i64 : stc_solver_group_cut_f64
    offsets, members = Int32[0], Int32[]
    for group in groups
        append!(members, from_one(group))
        push!(offsets, length(members))
    end
    arguments = (solver, items, length(offsets) - 1, offsets, members)
    return ask(stc_cut, stc_cut_free, call, arguments...) do cut, _
        copy_cut(eltype(items), cut)
    end
end

function group_cut(source, groups; options...)
    return with_solver(source; options...) do solver, weights
        group_cut(solver, weights, groups)
    end
end

"""
    max_flow(solver::CutSolver, weights, sources, sinks)
    max_flow(source, sources, sinks; options...)

Returns `(; value, cut, amounts, proven)`: a maximum flow, and a [`Cut`](@ref) of the same weight
whose `side` has the sinks. `sources` and `sinks` are each a vertex or several. An edge carries up to
its weight, in either direction.

`amounts` is indexed like the weights. Each is the net flow from an edge's first end to its second,
or out of the vertex whose neighbors, or whose column of a matrix, hold the entry. If the flow is not
`proven`, `value` and all amounts are 0.
"""
function max_flow(solver::CutSolver, weights, sources, sinks)
    items = native(weights)
    W = eltype(items)
    call = W == Int64 ? stc_solver_max_flow_i64 : stc_solver_max_flow_f64
    arguments = (solver, items, counted(sources)..., counted(sinks)...)
    return ask(stc_flow, stc_flow_free, call, arguments...) do address, proven
        flow = unsafe_load(address)
        cut = copy_cut(W, flow.cut)
        amounts = copy_items(W == Int64 ? flow.amounts_i64 : flow.amounts, flow.amount_count)
        (; value = proven ? cut.weight : zero(W), cut, amounts, proven)
    end
end

function max_flow(source, sources, sinks; options...)
    return with_solver(source; options...) do solver, weights
        max_flow(solver, weights, sources, sinks)
    end
end
