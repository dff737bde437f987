import Graphs
using SteinerCut: CutGraph, CutSolver, min_cut
using Test: @test, @test_throws, @testset

@testset "Graphs.jl" begin
    square = Graphs.cycle_graph(4)
    for edges in (Graphs.edges(square), collect(Graphs.edges(square)))
        @test min_cut(CutSolver(CutGraph(Graphs.nv(square), edges)), [9, 3, 2, 9]).weight == 5
    end
    @test min_cut(Graphs.cycle_graph(6), [1, 4]).weight == 2
    @test !min_cut(Graphs.grid([100, 100]); time_limit = 0).proven
    @test_throws ArgumentError min_cut(Graphs.cycle_digraph(3))
end
