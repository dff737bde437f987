"""
Exact minimum Steiner cuts: the lightest cut that has terminals on both sides. Ids start at 1.

See [`min_cut`](@ref), [`cuts_below`](@ref), [`group_cut`](@ref), [`max_flow`](@ref),
[`cut_tree`](@ref), [`odd_cuts_below`](@ref) and [`tour_bound`](@ref).
"""
module SteinerCut

import Libdl
using SparseArrays: SparseMatrixCSC, nnz, nonzeros, rowvals, sparse

export CutGraph, CutSolver, SteinerCutError, cuts_below, min_cut, tour_bound
export cut_tree, cut_value, group_cut, max_flow, odd_cuts_below

include("library.jl")
include("raw.jl")
include("calls.jl")
include("graph.jl")
include("watch.jl")
include("solver.jl")
include("flow.jl")
include("tree.jl")

end
