module SteinerCutGraphsExt

import Graphs
import SteinerCut

SteinerCut.edge_ends(edge::Graphs.AbstractEdge) = (Graphs.src(edge), Graphs.dst(edge))

function SteinerCut.CutGraph(graph::Graphs.AbstractGraph)
    Graphs.is_directed(graph) && throw(ArgumentError("the graph is directed"))
    return SteinerCut.CutGraph(Graphs.nv(graph), Graphs.edges(graph))
end

function SteinerCut.stored_weights(graph::Graphs.AbstractGraph)
    matrix = Graphs.weights(graph)
    W = eltype(matrix)
    return W[matrix[Graphs.src(edge), Graphs.dst(edge)] for edge in Graphs.edges(graph)]
end

end
