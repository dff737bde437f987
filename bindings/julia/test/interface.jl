import Graphs
using SparseArrays: nonzeros, sparse
using SteinerCut: CutGraph, CutSolver, SteinerCutError, cuts_below, min_cut, tour_bound
using Test: @test, @test_throws, @testset

@testset "the README" begin
    readme = read(joinpath(@__DIR__, "..", "README.md"), String)
    example = match(r"```julia\n(.*?)```"s, readme)[1]
    @test include_string(Module(), example * "cut.weight") == 5
end

@testset "sparse matrices" begin
    A = sparse([0 9 0 3; 9 0 2 0; 0 2 0 9; 3 0 9 0])
    @test nonzeros(A)[min_cut(A, [1, 3]).edges] == [2, 3]
    @test only(cuts_below(A; threshold = 5.5).cuts).weight == 5
    @test tour_bound(A, [1, 3]).lower ≈ 22
    @test_throws DimensionMismatch min_cut(A[:, 1:3])
    @test_throws SteinerCutError min_cut(sparse([0 1; 0 0]))
end

@testset "Graphs.jl" begin
    @test min_cut(Graphs.cycle_graph(6), [1, 4]).weight == 2
    @test !min_cut(Graphs.grid([100, 100]); time_limit = 0).proven
    @test_throws ArgumentError min_cut(Graphs.cycle_digraph(3))
end

@testset "numbers that do not fit" begin
    solver = CutSolver(CutGraph(2, [(1, 2)]))
    @test_throws InexactError min_cut(solver, [typemax(UInt64)])
    @test_throws InexactError min_cut(solver, [1], [1, Int64(2)^32 + 2])
    @test_throws InexactError CutGraph(Int64(2)^32 + 2, [(1, 2)])
end

@testset "a solver outlives its graph" begin
    graph = CutGraph(2, [1 => 2])
    solver = CutSolver(graph)
    finalize(graph.handle)
    GC.gc()
    @test min_cut(solver, [7]).weight == 7
    @test_throws SteinerCutError CutSolver(graph)
    @test_throws ArgumentError deepcopy(solver)
end
