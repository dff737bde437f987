# Written by bindings/generate.py from include/steinercut.h. Do not edit.

const STC_OK = 0
const STC_ERROR_INVALID_ARGUMENT = 1
const STC_ERROR_INVALID_GRAPH = 2
const STC_ERROR_NOT_AN_EMBEDDING = 3
const STC_ERROR_NOT_PLANAR = 4
const STC_ERROR_INVALID_WEIGHT = 5
const STC_ERROR_INVALID_TERMINALS = 6
const STC_ERROR_DISCONNECTED = 7
const STC_ERROR_OVERFLOW = 8
const STC_ERROR_OUT_OF_MEMORY = 9
const STC_ERROR_THREADS = 10
const STC_ERROR_INTERNAL = 11
const STC_STOPPED = 12
const STC_ALGORITHM_AUTO = 0
const STC_ALGORITHM_DIVIDE = 1
const STC_ALGORITHM_GENERAL = 2
const STC_METHOD_PLANAR = 0
const STC_METHOD_DIVIDE = 1
const STC_METHOD_GENERAL = 2
const STC_BOUND_ASCENT = 0
const STC_BOUND_PACKING = 1
const STC_DEFAULT_EPSILON = 0.05
const STC_ALL_VERTICES = -1

abstract type stc_cut_list end
abstract type stc_graph end
abstract type stc_options end
abstract type stc_solver end

struct stc_error
    status::Int32
    message::NTuple{252, UInt8}
end

struct stc_progress
    elapsed::Float64
    fraction::Float64
    lower::Float64
    upper::Float64
end

struct stc_rotation
    offsets::Ptr{Int32}
    neighbors::Ptr{Int32}
    positions::Ptr{Int32}
    vertex_count::Int32
    entry_count::Int32
end

struct stc_cut
    weight::Float64
    weight_i64::Int64
    side::Ptr{Int32}
    edges::Ptr{Int32}
    side_count::Int32
    edge_count::Int32
    method::Int32
    proven::Int32
end

struct stc_flow
    cut::Ptr{stc_cut}
    amounts::Ptr{Float64}
    amounts_i64::Ptr{Int64}
    amount_count::Int32
end

struct stc_cut_tree
    terminals::Ptr{Int32}
    parent::Ptr{Int32}
    weight::Ptr{Float64}
    weight_i64::Ptr{Int64}
    node_of::Ptr{Int32}
    node_count::Int32
    vertex_count::Int32
end

struct stc_tour_bound
    lower::Float64
    upper::Float64
    solution::Ptr{Float64}
    penalties::Ptr{Float64}
    solution_count::Int32
    penalty_count::Int32
    proven::Int32
end

function stc_version()
    address = entry(:stc_version)
    return ccall(address, Ptr{UInt8}, ())
end

function stc_status_name(status_)
    address = entry(:stc_status_name)
    return ccall(address, Ptr{UInt8}, (Int32,), status_)
end

function stc_options_new()
    address = entry(:stc_options_new)
    return ccall(address, Ptr{stc_options}, ())
end

function stc_options_set_threads(options_, threads_, error_)
    address = entry(:stc_options_set_threads)
    return ccall(address, Int32, (Ptr{stc_options}, Int32, Ptr{stc_error}), options_, threads_, error_)
end

function stc_options_set_algorithm(options_, algorithm_, error_)
    address = entry(:stc_options_set_algorithm)
    return ccall(address, Int32, (Ptr{stc_options}, Int32, Ptr{stc_error}), options_, algorithm_, error_)
end

function stc_options_set_tolerance(options_, tolerance_, error_)
    address = entry(:stc_options_set_tolerance)
    return ccall(address, Int32, (Ptr{stc_options}, Float64, Ptr{stc_error}), options_, tolerance_, error_)
end

function stc_options_set_time_limit(options_, seconds_, error_)
    address = entry(:stc_options_set_time_limit)
    return ccall(address, Int32, (Ptr{stc_options}, Float64, Ptr{stc_error}), options_, seconds_, error_)
end

function stc_options_set_progress(options_, callback_, user_, error_)
    address = entry(:stc_options_set_progress)
    return ccall(address, Int32, (Ptr{stc_options}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{stc_error}), options_, callback_, user_, error_)
end

function stc_options_free(options_)
    address = entry(:stc_options_free)
    return ccall(address, Cvoid, (Ptr{stc_options},), options_)
end

function stc_graph_from_rotation(vertex_count_, offsets_, neighbors_, graph_, error_)
    address = entry(:stc_graph_from_rotation)
    return ccall(address, Int32, (Int32, Ptr{Int32}, Ptr{Int32}, Ptr{Ptr{stc_graph}}, Ptr{stc_error}), vertex_count_, offsets_, neighbors_, graph_, error_)
end

function stc_graph_from_csr(vertex_count_, offsets_, neighbors_, graph_, error_)
    address = entry(:stc_graph_from_csr)
    return ccall(address, Int32, (Int32, Ptr{Int32}, Ptr{Int32}, Ptr{Ptr{stc_graph}}, Ptr{stc_error}), vertex_count_, offsets_, neighbors_, graph_, error_)
end

function stc_graph_from_edges(vertex_count_, edge_count_, ends_, graph_, error_)
    address = entry(:stc_graph_from_edges)
    return ccall(address, Int32, (Int32, Int32, Ptr{Int32}, Ptr{Ptr{stc_graph}}, Ptr{stc_error}), vertex_count_, edge_count_, ends_, graph_, error_)
end

function stc_graph_from_drawing(vertex_count_, edge_count_, ends_, xy_, graph_, error_)
    address = entry(:stc_graph_from_drawing)
    return ccall(address, Int32, (Int32, Int32, Ptr{Int32}, Ptr{Float64}, Ptr{Ptr{stc_graph}}, Ptr{stc_error}), vertex_count_, edge_count_, ends_, xy_, graph_, error_)
end

function stc_graph_vertex_count(graph_)
    address = entry(:stc_graph_vertex_count)
    return ccall(address, Int32, (Ptr{stc_graph},), graph_)
end

function stc_graph_edge_count(graph_)
    address = entry(:stc_graph_edge_count)
    return ccall(address, Int32, (Ptr{stc_graph},), graph_)
end

function stc_graph_weight_count(graph_)
    address = entry(:stc_graph_weight_count)
    return ccall(address, Int32, (Ptr{stc_graph},), graph_)
end

function stc_graph_is_planar(graph_)
    address = entry(:stc_graph_is_planar)
    return ccall(address, Int32, (Ptr{stc_graph},), graph_)
end

function stc_graph_rotation(graph_, rotation_, error_)
    address = entry(:stc_graph_rotation)
    return ccall(address, Int32, (Ptr{stc_graph}, Ptr{Ptr{stc_rotation}}, Ptr{stc_error}), graph_, rotation_, error_)
end

function stc_rotation_free(rotation_)
    address = entry(:stc_rotation_free)
    return ccall(address, Cvoid, (Ptr{stc_rotation},), rotation_)
end

function stc_graph_free(graph_)
    address = entry(:stc_graph_free)
    return ccall(address, Cvoid, (Ptr{stc_graph},), graph_)
end

function stc_method_name(method_)
    address = entry(:stc_method_name)
    return ccall(address, Ptr{UInt8}, (Int32,), method_)
end

function stc_cut_free(cut_)
    address = entry(:stc_cut_free)
    return ccall(address, Cvoid, (Ptr{stc_cut},), cut_)
end

function stc_min_cut_i64(vertex_count_, offsets_, neighbors_, weights_, terminal_count_, terminals_, options_, cut_, error_)
    address = entry(:stc_min_cut_i64)
    return ccall(address, Int32, (Int32, Ptr{Int32}, Ptr{Int32}, Ptr{Int64}, Int32, Ptr{Int32}, Ptr{stc_options}, Ptr{Ptr{stc_cut}}, Ptr{stc_error}), vertex_count_, offsets_, neighbors_, weights_, terminal_count_, terminals_, options_, cut_, error_)
end

function stc_min_cut_f64(vertex_count_, offsets_, neighbors_, weights_, terminal_count_, terminals_, options_, cut_, error_)
    address = entry(:stc_min_cut_f64)
    return ccall(address, Int32, (Int32, Ptr{Int32}, Ptr{Int32}, Ptr{Float64}, Int32, Ptr{Int32}, Ptr{stc_options}, Ptr{Ptr{stc_cut}}, Ptr{stc_error}), vertex_count_, offsets_, neighbors_, weights_, terminal_count_, terminals_, options_, cut_, error_)
end

function stc_solver_new(graph_, options_, solver_, error_)
    address = entry(:stc_solver_new)
    return ccall(address, Int32, (Ptr{stc_graph}, Ptr{stc_options}, Ptr{Ptr{stc_solver}}, Ptr{stc_error}), graph_, options_, solver_, error_)
end

function stc_solver_min_cut_i64(solver_, weights_, terminal_count_, terminals_, cut_, error_)
    address = entry(:stc_solver_min_cut_i64)
    return ccall(address, Int32, (Ptr{stc_solver}, Ptr{Int64}, Int32, Ptr{Int32}, Ptr{Ptr{stc_cut}}, Ptr{stc_error}), solver_, weights_, terminal_count_, terminals_, cut_, error_)
end

function stc_solver_min_cut_f64(solver_, weights_, terminal_count_, terminals_, cut_, error_)
    address = entry(:stc_solver_min_cut_f64)
    return ccall(address, Int32, (Ptr{stc_solver}, Ptr{Float64}, Int32, Ptr{Int32}, Ptr{Ptr{stc_cut}}, Ptr{stc_error}), solver_, weights_, terminal_count_, terminals_, cut_, error_)
end

function stc_solver_free(solver_)
    address = entry(:stc_solver_free)
    return ccall(address, Cvoid, (Ptr{stc_solver},), solver_)
end

function stc_solver_cuts_below_i64(solver_, weights_, terminal_count_, terminals_, threshold_, max_cuts_, cuts_, error_)
    address = entry(:stc_solver_cuts_below_i64)
    return ccall(address, Int32, (Ptr{stc_solver}, Ptr{Int64}, Int32, Ptr{Int32}, Int64, Int32, Ptr{Ptr{stc_cut_list}}, Ptr{stc_error}), solver_, weights_, terminal_count_, terminals_, threshold_, max_cuts_, cuts_, error_)
end

function stc_solver_cuts_below_f64(solver_, weights_, terminal_count_, terminals_, threshold_, max_cuts_, cuts_, error_)
    address = entry(:stc_solver_cuts_below_f64)
    return ccall(address, Int32, (Ptr{stc_solver}, Ptr{Float64}, Int32, Ptr{Int32}, Float64, Int32, Ptr{Ptr{stc_cut_list}}, Ptr{stc_error}), solver_, weights_, terminal_count_, terminals_, threshold_, max_cuts_, cuts_, error_)
end

function stc_solver_odd_cuts_below_i64(solver_, weights_, terminal_count_, terminals_, threshold_, max_cuts_, cuts_, error_)
    address = entry(:stc_solver_odd_cuts_below_i64)
    return ccall(address, Int32, (Ptr{stc_solver}, Ptr{Int64}, Int32, Ptr{Int32}, Int64, Int32, Ptr{Ptr{stc_cut_list}}, Ptr{stc_error}), solver_, weights_, terminal_count_, terminals_, threshold_, max_cuts_, cuts_, error_)
end

function stc_solver_odd_cuts_below_f64(solver_, weights_, terminal_count_, terminals_, threshold_, max_cuts_, cuts_, error_)
    address = entry(:stc_solver_odd_cuts_below_f64)
    return ccall(address, Int32, (Ptr{stc_solver}, Ptr{Float64}, Int32, Ptr{Int32}, Float64, Int32, Ptr{Ptr{stc_cut_list}}, Ptr{stc_error}), solver_, weights_, terminal_count_, terminals_, threshold_, max_cuts_, cuts_, error_)
end

function stc_cut_list_len(cuts_)
    address = entry(:stc_cut_list_len)
    return ccall(address, Int32, (Ptr{stc_cut_list},), cuts_)
end

function stc_cut_list_get(cuts_, index_)
    address = entry(:stc_cut_list_get)
    return ccall(address, Ptr{stc_cut}, (Ptr{stc_cut_list}, Int32), cuts_, index_)
end

function stc_cut_list_free(cuts_)
    address = entry(:stc_cut_list_free)
    return ccall(address, Cvoid, (Ptr{stc_cut_list},), cuts_)
end

function stc_solver_group_cut_i64(solver_, weights_, group_count_, group_offsets_, members_, cut_, error_)
    address = entry(:stc_solver_group_cut_i64)
    return ccall(address, Int32, (Ptr{stc_solver}, Ptr{Int64}, Int32, Ptr{Int32}, Ptr{Int32}, Ptr{Ptr{stc_cut}}, Ptr{stc_error}), solver_, weights_, group_count_, group_offsets_, members_, cut_, error_)
end

function stc_solver_group_cut_f64(solver_, weights_, group_count_, group_offsets_, members_, cut_, error_)
    address = entry(:stc_solver_group_cut_f64)
    return ccall(address, Int32, (Ptr{stc_solver}, Ptr{Float64}, Int32, Ptr{Int32}, Ptr{Int32}, Ptr{Ptr{stc_cut}}, Ptr{stc_error}), solver_, weights_, group_count_, group_offsets_, members_, cut_, error_)
end

function stc_solver_max_flow_i64(solver_, weights_, source_count_, sources_, sink_count_, sinks_, flow_, error_)
    address = entry(:stc_solver_max_flow_i64)
    return ccall(address, Int32, (Ptr{stc_solver}, Ptr{Int64}, Int32, Ptr{Int32}, Int32, Ptr{Int32}, Ptr{Ptr{stc_flow}}, Ptr{stc_error}), solver_, weights_, source_count_, sources_, sink_count_, sinks_, flow_, error_)
end

function stc_solver_max_flow_f64(solver_, weights_, source_count_, sources_, sink_count_, sinks_, flow_, error_)
    address = entry(:stc_solver_max_flow_f64)
    return ccall(address, Int32, (Ptr{stc_solver}, Ptr{Float64}, Int32, Ptr{Int32}, Int32, Ptr{Int32}, Ptr{Ptr{stc_flow}}, Ptr{stc_error}), solver_, weights_, source_count_, sources_, sink_count_, sinks_, flow_, error_)
end

function stc_flow_free(flow_)
    address = entry(:stc_flow_free)
    return ccall(address, Cvoid, (Ptr{stc_flow},), flow_)
end

function stc_solver_cut_tree_i64(solver_, weights_, terminal_count_, terminals_, tree_, error_)
    address = entry(:stc_solver_cut_tree_i64)
    return ccall(address, Int32, (Ptr{stc_solver}, Ptr{Int64}, Int32, Ptr{Int32}, Ptr{Ptr{stc_cut_tree}}, Ptr{stc_error}), solver_, weights_, terminal_count_, terminals_, tree_, error_)
end

function stc_solver_cut_tree_f64(solver_, weights_, terminal_count_, terminals_, tree_, error_)
    address = entry(:stc_solver_cut_tree_f64)
    return ccall(address, Int32, (Ptr{stc_solver}, Ptr{Float64}, Int32, Ptr{Int32}, Ptr{Ptr{stc_cut_tree}}, Ptr{stc_error}), solver_, weights_, terminal_count_, terminals_, tree_, error_)
end

function stc_cut_tree_value(tree_, s_, t_, weight_, weight_i64_, error_)
    address = entry(:stc_cut_tree_value)
    return ccall(address, Int32, (Ptr{stc_cut_tree}, Int32, Int32, Ptr{Float64}, Ptr{Int64}, Ptr{stc_error}), tree_, s_, t_, weight_, weight_i64_, error_)
end

function stc_cut_tree_cut(tree_, s_, t_, cut_, error_)
    address = entry(:stc_cut_tree_cut)
    return ccall(address, Int32, (Ptr{stc_cut_tree}, Int32, Int32, Ptr{Ptr{stc_cut}}, Ptr{stc_error}), tree_, s_, t_, cut_, error_)
end

function stc_cut_tree_free(tree_)
    address = entry(:stc_cut_tree_free)
    return ccall(address, Cvoid, (Ptr{stc_cut_tree},), tree_)
end

function stc_solver_tour_bound_i64(solver_, lengths_, terminal_count_, terminals_, method_, epsilon_, bound_, error_)
    address = entry(:stc_solver_tour_bound_i64)
    return ccall(address, Int32, (Ptr{stc_solver}, Ptr{Int64}, Int32, Ptr{Int32}, Int32, Float64, Ptr{Ptr{stc_tour_bound}}, Ptr{stc_error}), solver_, lengths_, terminal_count_, terminals_, method_, epsilon_, bound_, error_)
end

function stc_solver_tour_bound_f64(solver_, lengths_, terminal_count_, terminals_, method_, epsilon_, bound_, error_)
    address = entry(:stc_solver_tour_bound_f64)
    return ccall(address, Int32, (Ptr{stc_solver}, Ptr{Float64}, Int32, Ptr{Int32}, Int32, Float64, Ptr{Ptr{stc_tour_bound}}, Ptr{stc_error}), solver_, lengths_, terminal_count_, terminals_, method_, epsilon_, bound_, error_)
end

function stc_tour_bound_free(bound_)
    address = entry(:stc_tour_bound_free)
    return ccall(address, Cvoid, (Ptr{stc_tour_bound},), bound_)
end

function stc_concorde_mincut(ncount_, ecount_, elist_, dlen_, cutval_, cut_, cutcount_)
    address = entry(:stc_concorde_mincut)
    return ccall(address, Cint, (Cint, Cint, Ptr{Cint}, Ptr{Float64}, Ptr{Float64}, Ptr{Ptr{Cint}}, Ptr{Cint}), ncount_, ecount_, elist_, dlen_, cutval_, cut_, cutcount_)
end

function stc_concorde_mincut_st(ncount_, ecount_, elist_, ecap_, s_, t_, value_, cut_, cutcount_)
    address = entry(:stc_concorde_mincut_st)
    return ccall(address, Cint, (Cint, Cint, Ptr{Cint}, Ptr{Float64}, Cint, Cint, Ptr{Float64}, Ptr{Ptr{Cint}}, Ptr{Cint}), ncount_, ecount_, elist_, ecap_, s_, t_, value_, cut_, cutcount_)
end

function stc_concorde_violated_cuts(ncount_, ecount_, elist_, dlen_, cutoff_, doit_fn_, param_)
    address = entry(:stc_concorde_violated_cuts)
    return ccall(address, Cint, (Cint, Cint, Ptr{Cint}, Ptr{Float64}, Float64, Ptr{Cvoid}, Ptr{Cvoid}), ncount_, ecount_, elist_, dlen_, cutoff_, doit_fn_, param_)
end
