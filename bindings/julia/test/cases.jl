# The table of cases that every binding runs. Its ids start at 0.

using SteinerCut: CutGraph, CutSolver, cuts_below, min_cut, tour_bound
using SteinerCut: cut_tree, cut_value, group_cut, max_flow, odd_cuts_below
using Test: @test, @test_throws, @testset

function read_cases()
    cases = Tuple{Dict{String, String}, Vector{String}}[]
    for line in eachline(joinpath(@__DIR__, "..", "..", "cases.txt"))
        (isempty(line) || startswith(line, "#")) && continue
        key, text = split(line * " ", " "; limit = 2)
        key == "case" && push!(cases, (Dict{String, String}(), String[]))
        fields, allowed = last(cases)
        fields[key] = strip(text)
        key == "cut" && push!(allowed, text)
    end
    return cases
end

numbers(::Type{T}, text) where {T} = T[parse(T, word) for word in split(text)]
ids(text) = numbers(Int, text) .+ 1
in_pairs(items) = zip(items[1:2:end], items[2:2:end])

function case_graph(fields)
    if haskey(fields, "ends")
        ends = ids(fields["ends"])
        positions = haskey(fields, "xy") ? in_pairs(numbers(Float64, fields["xy"])) : nothing
        return CutGraph(parse(Int, fields["vertices"]), in_pairs(ends); positions)
    end
    rotation = haskey(fields, "rotation")
    neighbors = ids(fields[rotation ? "rotation" : "neighbors"])
    return CutGraph(ids(fields["offsets"]), neighbors; rotation)
end

function cut_of_flow(fields, flow)
    @test flow.proven && flow.value == flow.cut.weight
    @test flow.amounts == numbers(eltype(flow.amounts), fields["amounts"])
    return flow.cut
end

function cut_of_tree(fields, tree)
    s, t = ids(fields["pair"])
    value, cut = cut_value(tree, s, t), min_cut(tree, s, t)
    @test tree.proven && value === cut.weight && first(tree.parent) == 0
    @test sort(tree.weight[2:end]) == numbers(eltype(tree.weight), fields["tree"])
    @test tree.node_of[tree.terminals] == 1:length(tree.terminals)
    for node in 2:length(tree.terminals)
        above = tree.terminals[tree.parent[node]]
        @test cut_value(tree, tree.terminals[node], above) == tree.weight[node]
    end
    return cut
end

function solve_case(fields, weights)
    solver = CutSolver(
        case_graph(fields);
        algorithm = Symbol(get(fields, "algorithm", "auto")),
        threads = parse(Int, get(fields, "threads", "1")),
        tolerance = parse(Float64, get(fields, "tolerance", "1e-9")),
    )
    terminals = haskey(fields, "terminals") ? ids(fields["terminals"]) : nothing
    if haskey(fields, "threshold")
        threshold = parse(eltype(weights), fields["threshold"])
        max_cuts = parse(Int, fields["max_cuts"])
        list = haskey(fields, "odd") ? odd_cuts_below : cuts_below
        return list(solver, weights, terminals; threshold, max_cuts)
    elseif haskey(fields, "groups")
        return group_cut(solver, weights, map(ids, split(fields["groups"], "|")))
    elseif haskey(fields, "sources")
        flow = max_flow(solver, weights, ids(fields["sources"]), ids(fields["sinks"]))
        return cut_of_flow(fields, flow)
    elseif haskey(fields, "pair")
        return cut_of_tree(fields, cut_tree(solver, weights, terminals))
    elseif haskey(fields, "bound")
        method, epsilon = Symbol(fields["bound"]), parse(Float64, fields["epsilon"])
        return tour_bound(solver, weights, terminals; method, epsilon)
    end
    return min_cut(solver, weights, terminals)
end

function check_cuts(fields, allowed, cuts, W)
    least = haskey(fields, "at_least") ? parse(Int, fields["at_least"]) : min(length(allowed), 1)
    @test least <= length(cuts) <= parse(Int, get(fields, "max_cuts", "1"))
    expected = map(allowed) do line
        weight, side, edges = split(line, "|")
        (only(numbers(W, weight)), ids(side), ids(edges))
    end
    found = [(cut.weight, cut.side, cut.edges) for cut in cuts]
    @test allunique(found) && issubset(found, expected) && issorted(found; by = first)
    haskey(fields, "ran") && @test only(cuts).method == Symbol(fields["ran"])
    return nothing
end

function check_bound(fields, bound, lengths)
    lp, factor = parse(Float64, fields["lp"]), 1 + parse(Float64, fields["epsilon"])
    @test lp / factor <= bound.lower <= lp <= bound.upper
    if fields["bound"] == "ascent"
        @test !isempty(bound.penalties)
    else
        @test isapprox(sum(lengths .* bound.solution), bound.upper; rtol = 1.0e-6)
        @test bound.upper <= factor * bound.lower
    end
    return nothing
end

function check_case(fields, allowed)
    W, key = haskey(fields, "integers") ? (Int64, "integers") : (Float64, "floats")
    weights = numbers(W, fields[key])
    if haskey(fields, "error")
        status, text = split(fields["error"], " "; limit = 2)
        @test_throws [String(status), String(text)] solve_case(fields, weights)
        return nothing
    end
    result = solve_case(fields, weights)
    @test result.proven
    if haskey(fields, "bound")
        check_bound(fields, result, weights)
    else
        check_cuts(fields, allowed, haskey(fields, "threshold") ? result.cuts : [result], W)
    end
    return nothing
end

@testset "the table of cases" begin
    @testset "$(fields["case"])" for (fields, allowed) in read_cases()
        check_case(fields, allowed)
    end
end
