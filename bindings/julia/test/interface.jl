import SteinerCut
using LinearAlgebra: Symmetric, triu
using SparseArrays: nnz, nonzeros, sparse, spdiagm
using SteinerCut: CutGraph, CutSolver, SteinerCutError, cuts_below, min_cut, tour_bound
using SteinerCut: cut_tree, cut_value, group_cut, max_flow, odd_cuts_below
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

@testset "groups, flows and trees in one call" begin
    A = sparse([0 9 0 3; 9 0 2 0; 0 2 0 9; 3 0 9 0])
    @test group_cut(A, [[1, 4], [3]]).weight == 11
    @test max_flow(A, 1, 3).amounts == [2, 3, -2, 2, -2, -3, -3, 3]
    @test max_flow(A, 1, 3; time_limit = 0).value == 0
    @test first(odd_cuts_below(A; threshold = 12).cuts).weight == 11
    tree = cut_tree(A)
    GC.gc()
    @test cut_value(tree, 1, 2) == 11 && min_cut(tree, 2, 4).side == [3, 4]
    finalize(tree.handle)
    @test_throws SteinerCutError cut_value(tree, 1, 2)
end

@testset "other matrices" begin
    A = [0 9 0 3; 9 0 2 0; 0 2 0 9; 3 0 9 0]
    S = sparse(A)
    for matrix in (A, A', S', transpose(S), Symmetric(triu(A)), Symmetric(triu(S)), view(A, :, :))
        @test nonzeros(sparse(matrix))[min_cut(matrix, [1, 3]).edges] == [2, 3]
        @test min_cut(CutSolver(CutGraph(matrix)), nonzeros(S), [1, 3]).weight == 5
    end
    @test_throws "for a list of edges" min_cut([(1, 2), (2, 3)])
end

@testset "any threshold with integer weights" begin
    solver = CutSolver(CutGraph(2, [(1, 2)]))
    found(threshold) = length(cuts_below(solver, [7]; threshold).cuts)
    @test map(found, (Inf, 1.0e300, 7.5, 15 // 2, 8)) == (1, 1, 1, 1, 1)
    @test map(found, (-Inf, -1.0e300, 7.0, 7)) == (0, 0, 0, 0)
    @test_throws SteinerCutError found(NaN)
end

@testset "one call frees its solver" begin
    kept = CutSolver[]
    keep(solver, _) = push!(kept, solver)
    SteinerCut.with_solver(keep, [0 1; 1 0])
    @test_throws ErrorException SteinerCut.with_solver(error ∘ string ∘ keep, [0 1; 1 0])
    @test [solver.handle.pointer == C_NULL for solver in kept] == [true, true]
end

function unit_grid(side)
    steps = ones(Int, side - 1)
    path, layers = spdiagm(-1 => steps, 1 => steps), spdiagm(ones(Int, side))
    return kron(path, layers) + kron(layers, path)
end

@testset "tasks share a graph while the collector runs" begin
    grid = unit_grid(60)
    graph = CutGraph(grid)
    tasks = map(1:8) do weight
        Threads.@spawn begin
            solver = CutSolver(graph; threads = 2, progress = _ -> GC.gc(false))
            max_flow(solver, weight * nonzeros(grid), 1:60, 3541:3600).value
        end
    end
    @test fetch.(tasks) == 60 * (1:8)
end

@testset "progress" begin
    grid, reports = unit_grid(100), []
    @test min_cut(grid; progress = report -> push!(reports, report)).proven
    @test !isempty(reports) && all(report -> report.lower <= 2 <= report.upper, reports)
    @test !min_cut(grid; progress = _ -> true).proven
    @test !min_cut(grid; time_limit = 0).proven

    throws = Ref(true)
    solver = CutSolver(CutGraph(grid); progress = _ -> throws[] && throw(DomainError(0)))
    GC.gc()
    @test_throws DomainError min_cut(solver, ones(nnz(grid)))
    throws[] = false
    @test min_cut(solver, ones(nnz(grid))).proven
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
