"""
    CutGraph(vertex_count, edges; positions = nothing)
    CutGraph(offsets, neighbors; rotation = false)
    CutGraph(A::AbstractMatrix)

An undirected graph without its weights, which tasks may share.

With `edges`, which are pairs `(u, v)` or edges of Graphs.jl, weights are given by edge. Otherwise
the neighbors of `v` are `neighbors[offsets[v]:(offsets[v + 1] - 1)]`, or the rows stored in column
`v` of the symmetric `sparse(A)`. Each edge then appears at both ends, and weights are given by
entry, as in `nonzeros(sparse(A))`. With `rotation`, the neighbors are in the order of a plane
drawing, which spares the planarity test.

`positions` has a finite point `(x, y)` for each vertex. Edges may cross. The positions only help
speed, on a graph that is nearly planar.
"""
struct CutGraph
    handle::Handle{stc_graph}

    CutGraph(handle::Handle{stc_graph}) = new(handle)
end

function CutGraph(source)
    wanted = "a symmetric matrix or a graph of Graphs.jl"
    other = "for a list of edges, use CutSolver(CutGraph(vertex_count, edges))"
    throw(ArgumentError("a $(typeof(source)) is not $wanted; $other"))
end

function build(call, arguments...)
    handle, _ = make(stc_graph, stc_graph_free, call, arguments...)
    return CutGraph(handle)
end

function edge_ends(edge)
    is_pair = applicable(length, edge) && length(edge) == 2
    is_pair || throw(ArgumentError("the edge $edge is not a pair"))
    return first(edge), last(edge)
end

function coordinates(positions, vertex_count)
    xy = Float64[]
    for point in positions
        length(point) == 2 || throw(ArgumentError("the position $point is not a pair"))
        push!(xy, first(point), last(point))
    end
    # C takes the length on trust.
    if length(xy) != 2 * Int(vertex_count)
        given = "there are $(length(xy) ÷ 2) positions"
        refuse(STC_ERROR_INVALID_ARGUMENT, "$given, but the graph has $vertex_count vertices")
    end
    return xy
end

function CutGraph(vertex_count::Integer, edges; positions = nothing)
    ends = Int[]
    for edge in edges
        append!(ends, edge_ends(edge))
    end
    arguments = (vertex_count, length(ends) ÷ 2, from_one(ends))
    positions === nothing && return build(stc_graph_from_edges, arguments...)
    return build(stc_graph_from_drawing, arguments..., coordinates(positions, vertex_count))
end

function CutGraph(offsets::AbstractVector, neighbors::AbstractVector; rotation::Bool = false)
    starts, entries = from_one(offsets), from_one(neighbors)
    # C takes the lengths on trust.
    if isempty(starts)
        refuse(STC_ERROR_INVALID_ARGUMENT, "offsets needs one entry more than there are vertices")
    elseif last(starts) != length(entries)
        refuse(STC_ERROR_INVALID_GRAPH, "the last offset must be the length of neighbors")
    end
    call = rotation ? stc_graph_from_rotation : stc_graph_from_csr
    return build(call, length(starts) - 1, starts, entries)
end

function CutGraph(A::SparseMatrixCSC)
    size(A, 1) == size(A, 2) || throw(DimensionMismatch("the matrix is not square: $(size(A))"))
    return CutGraph(A.colptr, view(rowvals(A), 1:nnz(A)))
end

CutGraph(A::AbstractMatrix) = CutGraph(stored(A))

# A source in the form that `stored_weights` takes.
stored(source) = source
stored(A::AbstractMatrix) = A isa SparseMatrixCSC ? A : sparse(A)::SparseMatrixCSC

# The weights that go with `CutGraph(source)`.
stored_weights(A::SparseMatrixCSC) = nonzeros(A)[1:nnz(A)]
