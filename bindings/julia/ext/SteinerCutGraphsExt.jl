module SteinerCutGraphsExt

import Graphs
import SteinerCut

function SteinerCut.CutGraph(graph::Graphs.AbstractGraph)
    Graphs.is_directed(graph) && throw(ArgumentError("the graph is directed"))
    ends = [(Graphs.src(edge), Graphs.dst(edge)) for edge in Graphs.edges(graph)]
    return SteinerCut.CutGraph(Graphs.nv(graph), ends)
end

function SteinerCut.stored_weights(graph::Graphs.AbstractGraph)
    matrix = Graphs.weights(graph)
    W = eltype(matrix)
    return W[matrix[Graphs.src(edge), Graphs.dst(edge)] for edge in Graphs.edges(graph)]
end

end
