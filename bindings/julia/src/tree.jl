"""
The minimum cuts between all pairs of terminals (Gomory and Hu). Each terminal is a node, and every
vertex lies in one, `node_of[vertex]`. By node, it has the `terminals`, the `parent`, which is an
earlier node or 0 for node 1, and the `weight` of the cut round the node's subtree. If it is not
`proven`, each of those is a true cut but need not be a minimum one. Tasks may share it.
"""
struct CutTree{W}
    terminals::Vector{Int}
    parent::Vector{Int}
    weight::Vector{W}
    node_of::Vector{Int}
    proven::Bool
    handle::Handle{stc_cut_tree}
end

"""
    cut_tree(solver::CutSolver, weights, terminals = nothing)
    cut_tree(source, terminals = nothing; options...)

The [`CutTree`](@ref) of the terminals. Those in different components are joined by edges of weight 0.
Ask it with [`cut_value`](@ref) and `min_cut(tree, s, t)`.
"""
function cut_tree(solver::CutSolver, weights, terminals = nothing)
    items = native(weights)
    W = eltype(items)
    call = W == Int64 ? stc_solver_cut_tree_i64 : stc_solver_cut_tree_f64
    arguments = (solver, items, counted(terminals)...)
    handle, proven = solve(stc_cut_tree, stc_cut_tree_free, call, arguments...)
    return GC.@preserve handle begin
        tree = unsafe_load(handle.pointer)
        CutTree{W}(
            to_one(tree.terminals, tree.node_count),
            to_one(tree.parent, tree.node_count),
            copy_items(W == Int64 ? tree.weight_i64 : tree.weight, tree.node_count),
            to_one(tree.node_of, tree.vertex_count),
            proven,
            handle,
        )
    end
end

function cut_tree(source, terminals = nothing; options...)
    return with_solver(source; options...) do solver, weights
        cut_tree(solver, weights, terminals)
    end
end

"""
    cut_value(tree::CutTree, s, t)

The weight of a minimum cut between two of the tree's terminals, in O(log k) time.
"""
function cut_value(tree::CutTree{W}, s::Integer, t::Integer) where {W}
    rounded, exact = Ref{Float64}(0), Ref{Int64}(0)
    checked(stc_cut_tree_value, tree.handle, Int(s) - 1, Int(t) - 1, rounded, exact)
    return W == Int64 ? exact[] : rounded[]
end

"""
    min_cut(tree::CutTree, s, t)

A minimum [`Cut`](@ref) between two of the tree's terminals, in linear time. Its `side` has `t`.
"""
function min_cut(tree::CutTree{W}, s::Integer, t::Integer) where {W}
    made = make(stc_cut, stc_cut_free, stc_cut_tree_cut, tree.handle, Int(s) - 1, Int(t) - 1)
    return consume((cut, _) -> copy_cut(W, cut), made...)
end

"""
    odd_cuts_below(solver::CutSolver, weights, terminals = nothing; threshold, max_cuts = 100)
    odd_cuts_below(source, terminals = nothing; threshold, max_cuts = 100, options...)

As [`cuts_below`](@ref), for cuts with an odd number of the terminals on each side. The first is a
lightest one. The number of distinct terminals must be even.
"""
function odd_cuts_below(solver::CutSolver, weights, terminals = nothing; threshold, max_cuts = 100)
    twins = (stc_solver_odd_cuts_below_i64, stc_solver_odd_cuts_below_f64)
    return list_cuts(twins, solver, weights, terminals, threshold, max_cuts)
end

function odd_cuts_below(source, terminals = nothing; threshold, max_cuts = 100, options...)
    return with_solver(source; options...) do solver, weights
        odd_cuts_below(solver, weights, terminals; threshold, max_cuts)
    end
end
