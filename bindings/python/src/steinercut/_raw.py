# Written by bindings/generate.py from include/steinercut.h. Do not edit.
# fmt: off
import ctypes

from ._library import declare

STC_OK = 0
STC_ERROR_INVALID_ARGUMENT = 1
STC_ERROR_INVALID_GRAPH = 2
STC_ERROR_NOT_AN_EMBEDDING = 3
STC_ERROR_NOT_PLANAR = 4
STC_ERROR_INVALID_WEIGHT = 5
STC_ERROR_INVALID_TERMINALS = 6
STC_ERROR_DISCONNECTED = 7
STC_ERROR_OVERFLOW = 8
STC_ERROR_OUT_OF_MEMORY = 9
STC_ERROR_THREADS = 10
STC_ERROR_INTERNAL = 11
STC_STOPPED = 12
STC_ALGORITHM_AUTO = 0
STC_ALGORITHM_DIVIDE = 1
STC_ALGORITHM_GENERAL = 2
STC_METHOD_PLANAR = 0
STC_METHOD_DIVIDE = 1
STC_METHOD_GENERAL = 2
STC_BOUND_ASCENT = 0
STC_BOUND_PACKING = 1
STC_DEFAULT_EPSILON = 0.05
STC_ALL_VERTICES = -1

class stc_cut_list(ctypes.Structure):
    pass

class stc_graph(ctypes.Structure):
    pass

class stc_options(ctypes.Structure):
    pass

class stc_solver(ctypes.Structure):
    pass

class stc_error(ctypes.Structure):
    _fields_ = (
        ("status", ctypes.c_int32),
        ("message", ctypes.c_char * 252),
    )

class stc_progress(ctypes.Structure):
    _fields_ = (
        ("elapsed", ctypes.c_double),
        ("fraction", ctypes.c_double),
        ("lower", ctypes.c_double),
        ("upper", ctypes.c_double),
    )

class stc_rotation(ctypes.Structure):
    _fields_ = (
        ("offsets", ctypes.POINTER(ctypes.c_int32)),
        ("neighbors", ctypes.POINTER(ctypes.c_int32)),
        ("positions", ctypes.POINTER(ctypes.c_int32)),
        ("vertex_count", ctypes.c_int32),
        ("entry_count", ctypes.c_int32),
    )

class stc_cut(ctypes.Structure):
    _fields_ = (
        ("weight", ctypes.c_double),
        ("weight_i64", ctypes.c_int64),
        ("side", ctypes.POINTER(ctypes.c_int32)),
        ("edges", ctypes.POINTER(ctypes.c_int32)),
        ("side_count", ctypes.c_int32),
        ("edge_count", ctypes.c_int32),
        ("method", ctypes.c_int32),
        ("proven", ctypes.c_int32),
    )

class stc_flow(ctypes.Structure):
    _fields_ = (
        ("cut", ctypes.POINTER(stc_cut)),
        ("amounts", ctypes.POINTER(ctypes.c_double)),
        ("amounts_i64", ctypes.POINTER(ctypes.c_int64)),
        ("amount_count", ctypes.c_int32),
    )

class stc_cut_tree(ctypes.Structure):
    _fields_ = (
        ("terminals", ctypes.POINTER(ctypes.c_int32)),
        ("parent", ctypes.POINTER(ctypes.c_int32)),
        ("weight", ctypes.POINTER(ctypes.c_double)),
        ("weight_i64", ctypes.POINTER(ctypes.c_int64)),
        ("node_of", ctypes.POINTER(ctypes.c_int32)),
        ("node_count", ctypes.c_int32),
        ("vertex_count", ctypes.c_int32),
    )

class stc_tour_bound(ctypes.Structure):
    _fields_ = (
        ("lower", ctypes.c_double),
        ("upper", ctypes.c_double),
        ("solution", ctypes.POINTER(ctypes.c_double)),
        ("penalties", ctypes.POINTER(ctypes.c_double)),
        ("solution_count", ctypes.c_int32),
        ("penalty_count", ctypes.c_int32),
        ("proven", ctypes.c_int32),
    )

stc_version = declare(
    "stc_version",
    ctypes.c_char_p,
)

stc_status_name = declare(
    "stc_status_name",
    ctypes.c_char_p,
    ctypes.c_int32,  # status
)

stc_options_new = declare(
    "stc_options_new",
    ctypes.POINTER(stc_options),
)

stc_options_set_threads = declare(
    "stc_options_set_threads",
    ctypes.c_int32,
    ctypes.POINTER(stc_options),  # options
    ctypes.c_int32,  # threads
    ctypes.POINTER(stc_error),  # error
)

stc_options_set_algorithm = declare(
    "stc_options_set_algorithm",
    ctypes.c_int32,
    ctypes.POINTER(stc_options),  # options
    ctypes.c_int32,  # algorithm
    ctypes.POINTER(stc_error),  # error
)

stc_options_set_tolerance = declare(
    "stc_options_set_tolerance",
    ctypes.c_int32,
    ctypes.POINTER(stc_options),  # options
    ctypes.c_double,  # tolerance
    ctypes.POINTER(stc_error),  # error
)

stc_options_set_time_limit = declare(
    "stc_options_set_time_limit",
    ctypes.c_int32,
    ctypes.POINTER(stc_options),  # options
    ctypes.c_double,  # seconds
    ctypes.POINTER(stc_error),  # error
)

stc_options_set_progress = declare(
    "stc_options_set_progress",
    ctypes.c_int32,
    ctypes.POINTER(stc_options),  # options
    ctypes.c_void_p,  # callback
    ctypes.c_void_p,  # user
    ctypes.POINTER(stc_error),  # error
)

stc_options_free = declare(
    "stc_options_free",
    None,
    ctypes.POINTER(stc_options),  # options
)

stc_graph_from_rotation = declare(
    "stc_graph_from_rotation",
    ctypes.c_int32,
    ctypes.c_int32,  # vertex_count
    ctypes.POINTER(ctypes.c_int32),  # offsets
    ctypes.POINTER(ctypes.c_int32),  # neighbors
    ctypes.POINTER(ctypes.POINTER(stc_graph)),  # graph
    ctypes.POINTER(stc_error),  # error
)

stc_graph_from_csr = declare(
    "stc_graph_from_csr",
    ctypes.c_int32,
    ctypes.c_int32,  # vertex_count
    ctypes.POINTER(ctypes.c_int32),  # offsets
    ctypes.POINTER(ctypes.c_int32),  # neighbors
    ctypes.POINTER(ctypes.POINTER(stc_graph)),  # graph
    ctypes.POINTER(stc_error),  # error
)

stc_graph_from_edges = declare(
    "stc_graph_from_edges",
    ctypes.c_int32,
    ctypes.c_int32,  # vertex_count
    ctypes.c_int32,  # edge_count
    ctypes.POINTER(ctypes.c_int32),  # ends
    ctypes.POINTER(ctypes.POINTER(stc_graph)),  # graph
    ctypes.POINTER(stc_error),  # error
)

stc_graph_from_drawing = declare(
    "stc_graph_from_drawing",
    ctypes.c_int32,
    ctypes.c_int32,  # vertex_count
    ctypes.c_int32,  # edge_count
    ctypes.POINTER(ctypes.c_int32),  # ends
    ctypes.POINTER(ctypes.c_double),  # xy
    ctypes.POINTER(ctypes.POINTER(stc_graph)),  # graph
    ctypes.POINTER(stc_error),  # error
)

stc_graph_vertex_count = declare(
    "stc_graph_vertex_count",
    ctypes.c_int32,
    ctypes.POINTER(stc_graph),  # graph
)

stc_graph_edge_count = declare(
    "stc_graph_edge_count",
    ctypes.c_int32,
    ctypes.POINTER(stc_graph),  # graph
)

stc_graph_weight_count = declare(
    "stc_graph_weight_count",
    ctypes.c_int32,
    ctypes.POINTER(stc_graph),  # graph
)

stc_graph_is_planar = declare(
    "stc_graph_is_planar",
    ctypes.c_int32,
    ctypes.POINTER(stc_graph),  # graph
)

stc_graph_rotation = declare(
    "stc_graph_rotation",
    ctypes.c_int32,
    ctypes.POINTER(stc_graph),  # graph
    ctypes.POINTER(ctypes.POINTER(stc_rotation)),  # rotation
    ctypes.POINTER(stc_error),  # error
)

stc_rotation_free = declare(
    "stc_rotation_free",
    None,
    ctypes.POINTER(stc_rotation),  # rotation
)

stc_graph_free = declare(
    "stc_graph_free",
    None,
    ctypes.POINTER(stc_graph),  # graph
)

stc_method_name = declare(
    "stc_method_name",
    ctypes.c_char_p,
    ctypes.c_int32,  # method
)

stc_cut_free = declare(
    "stc_cut_free",
    None,
    ctypes.POINTER(stc_cut),  # cut
)

stc_min_cut_i64 = declare(
    "stc_min_cut_i64",
    ctypes.c_int32,
    ctypes.c_int32,  # vertex_count
    ctypes.POINTER(ctypes.c_int32),  # offsets
    ctypes.POINTER(ctypes.c_int32),  # neighbors
    ctypes.POINTER(ctypes.c_int64),  # weights
    ctypes.c_int32,  # terminal_count
    ctypes.POINTER(ctypes.c_int32),  # terminals
    ctypes.POINTER(stc_options),  # options
    ctypes.POINTER(ctypes.POINTER(stc_cut)),  # cut
    ctypes.POINTER(stc_error),  # error
)

stc_min_cut_f64 = declare(
    "stc_min_cut_f64",
    ctypes.c_int32,
    ctypes.c_int32,  # vertex_count
    ctypes.POINTER(ctypes.c_int32),  # offsets
    ctypes.POINTER(ctypes.c_int32),  # neighbors
    ctypes.POINTER(ctypes.c_double),  # weights
    ctypes.c_int32,  # terminal_count
    ctypes.POINTER(ctypes.c_int32),  # terminals
    ctypes.POINTER(stc_options),  # options
    ctypes.POINTER(ctypes.POINTER(stc_cut)),  # cut
    ctypes.POINTER(stc_error),  # error
)

stc_solver_new = declare(
    "stc_solver_new",
    ctypes.c_int32,
    ctypes.POINTER(stc_graph),  # graph
    ctypes.POINTER(stc_options),  # options
    ctypes.POINTER(ctypes.POINTER(stc_solver)),  # solver
    ctypes.POINTER(stc_error),  # error
)

stc_solver_min_cut_i64 = declare(
    "stc_solver_min_cut_i64",
    ctypes.c_int32,
    ctypes.POINTER(stc_solver),  # solver
    ctypes.POINTER(ctypes.c_int64),  # weights
    ctypes.c_int32,  # terminal_count
    ctypes.POINTER(ctypes.c_int32),  # terminals
    ctypes.POINTER(ctypes.POINTER(stc_cut)),  # cut
    ctypes.POINTER(stc_error),  # error
)

stc_solver_min_cut_f64 = declare(
    "stc_solver_min_cut_f64",
    ctypes.c_int32,
    ctypes.POINTER(stc_solver),  # solver
    ctypes.POINTER(ctypes.c_double),  # weights
    ctypes.c_int32,  # terminal_count
    ctypes.POINTER(ctypes.c_int32),  # terminals
    ctypes.POINTER(ctypes.POINTER(stc_cut)),  # cut
    ctypes.POINTER(stc_error),  # error
)

stc_solver_free = declare(
    "stc_solver_free",
    None,
    ctypes.POINTER(stc_solver),  # solver
)

stc_solver_cuts_below_i64 = declare(
    "stc_solver_cuts_below_i64",
    ctypes.c_int32,
    ctypes.POINTER(stc_solver),  # solver
    ctypes.POINTER(ctypes.c_int64),  # weights
    ctypes.c_int32,  # terminal_count
    ctypes.POINTER(ctypes.c_int32),  # terminals
    ctypes.c_int64,  # threshold
    ctypes.c_int32,  # max_cuts
    ctypes.POINTER(ctypes.POINTER(stc_cut_list)),  # cuts
    ctypes.POINTER(stc_error),  # error
)

stc_solver_cuts_below_f64 = declare(
    "stc_solver_cuts_below_f64",
    ctypes.c_int32,
    ctypes.POINTER(stc_solver),  # solver
    ctypes.POINTER(ctypes.c_double),  # weights
    ctypes.c_int32,  # terminal_count
    ctypes.POINTER(ctypes.c_int32),  # terminals
    ctypes.c_double,  # threshold
    ctypes.c_int32,  # max_cuts
    ctypes.POINTER(ctypes.POINTER(stc_cut_list)),  # cuts
    ctypes.POINTER(stc_error),  # error
)

stc_solver_odd_cuts_below_i64 = declare(
    "stc_solver_odd_cuts_below_i64",
    ctypes.c_int32,
    ctypes.POINTER(stc_solver),  # solver
    ctypes.POINTER(ctypes.c_int64),  # weights
    ctypes.c_int32,  # terminal_count
    ctypes.POINTER(ctypes.c_int32),  # terminals
    ctypes.c_int64,  # threshold
    ctypes.c_int32,  # max_cuts
    ctypes.POINTER(ctypes.POINTER(stc_cut_list)),  # cuts
    ctypes.POINTER(stc_error),  # error
)

stc_solver_odd_cuts_below_f64 = declare(
    "stc_solver_odd_cuts_below_f64",
    ctypes.c_int32,
    ctypes.POINTER(stc_solver),  # solver
    ctypes.POINTER(ctypes.c_double),  # weights
    ctypes.c_int32,  # terminal_count
    ctypes.POINTER(ctypes.c_int32),  # terminals
    ctypes.c_double,  # threshold
    ctypes.c_int32,  # max_cuts
    ctypes.POINTER(ctypes.POINTER(stc_cut_list)),  # cuts
    ctypes.POINTER(stc_error),  # error
)

stc_cut_list_len = declare(
    "stc_cut_list_len",
    ctypes.c_int32,
    ctypes.POINTER(stc_cut_list),  # cuts
)

stc_cut_list_get = declare(
    "stc_cut_list_get",
    ctypes.POINTER(stc_cut),
    ctypes.POINTER(stc_cut_list),  # cuts
    ctypes.c_int32,  # index
)

stc_cut_list_free = declare(
    "stc_cut_list_free",
    None,
    ctypes.POINTER(stc_cut_list),  # cuts
)

stc_solver_group_cut_i64 = declare(
    "stc_solver_group_cut_i64",
    ctypes.c_int32,
    ctypes.POINTER(stc_solver),  # solver
    ctypes.POINTER(ctypes.c_int64),  # weights
    ctypes.c_int32,  # group_count
    ctypes.POINTER(ctypes.c_int32),  # group_offsets
    ctypes.POINTER(ctypes.c_int32),  # members
    ctypes.POINTER(ctypes.POINTER(stc_cut)),  # cut
    ctypes.POINTER(stc_error),  # error
)

stc_solver_group_cut_f64 = declare(
    "stc_solver_group_cut_f64",
    ctypes.c_int32,
    ctypes.POINTER(stc_solver),  # solver
    ctypes.POINTER(ctypes.c_double),  # weights
    ctypes.c_int32,  # group_count
    ctypes.POINTER(ctypes.c_int32),  # group_offsets
    ctypes.POINTER(ctypes.c_int32),  # members
    ctypes.POINTER(ctypes.POINTER(stc_cut)),  # cut
    ctypes.POINTER(stc_error),  # error
)

stc_solver_max_flow_i64 = declare(
    "stc_solver_max_flow_i64",
    ctypes.c_int32,
    ctypes.POINTER(stc_solver),  # solver
    ctypes.POINTER(ctypes.c_int64),  # weights
    ctypes.c_int32,  # source_count
    ctypes.POINTER(ctypes.c_int32),  # sources
    ctypes.c_int32,  # sink_count
    ctypes.POINTER(ctypes.c_int32),  # sinks
    ctypes.POINTER(ctypes.POINTER(stc_flow)),  # flow
    ctypes.POINTER(stc_error),  # error
)

stc_solver_max_flow_f64 = declare(
    "stc_solver_max_flow_f64",
    ctypes.c_int32,
    ctypes.POINTER(stc_solver),  # solver
    ctypes.POINTER(ctypes.c_double),  # weights
    ctypes.c_int32,  # source_count
    ctypes.POINTER(ctypes.c_int32),  # sources
    ctypes.c_int32,  # sink_count
    ctypes.POINTER(ctypes.c_int32),  # sinks
    ctypes.POINTER(ctypes.POINTER(stc_flow)),  # flow
    ctypes.POINTER(stc_error),  # error
)

stc_flow_free = declare(
    "stc_flow_free",
    None,
    ctypes.POINTER(stc_flow),  # flow
)

stc_solver_cut_tree_i64 = declare(
    "stc_solver_cut_tree_i64",
    ctypes.c_int32,
    ctypes.POINTER(stc_solver),  # solver
    ctypes.POINTER(ctypes.c_int64),  # weights
    ctypes.c_int32,  # terminal_count
    ctypes.POINTER(ctypes.c_int32),  # terminals
    ctypes.POINTER(ctypes.POINTER(stc_cut_tree)),  # tree
    ctypes.POINTER(stc_error),  # error
)

stc_solver_cut_tree_f64 = declare(
    "stc_solver_cut_tree_f64",
    ctypes.c_int32,
    ctypes.POINTER(stc_solver),  # solver
    ctypes.POINTER(ctypes.c_double),  # weights
    ctypes.c_int32,  # terminal_count
    ctypes.POINTER(ctypes.c_int32),  # terminals
    ctypes.POINTER(ctypes.POINTER(stc_cut_tree)),  # tree
    ctypes.POINTER(stc_error),  # error
)

stc_cut_tree_value = declare(
    "stc_cut_tree_value",
    ctypes.c_int32,
    ctypes.POINTER(stc_cut_tree),  # tree
    ctypes.c_int32,  # s
    ctypes.c_int32,  # t
    ctypes.POINTER(ctypes.c_double),  # weight
    ctypes.POINTER(ctypes.c_int64),  # weight_i64
    ctypes.POINTER(stc_error),  # error
)

stc_cut_tree_cut = declare(
    "stc_cut_tree_cut",
    ctypes.c_int32,
    ctypes.POINTER(stc_cut_tree),  # tree
    ctypes.c_int32,  # s
    ctypes.c_int32,  # t
    ctypes.POINTER(ctypes.POINTER(stc_cut)),  # cut
    ctypes.POINTER(stc_error),  # error
)

stc_cut_tree_free = declare(
    "stc_cut_tree_free",
    None,
    ctypes.POINTER(stc_cut_tree),  # tree
)

stc_solver_tour_bound_i64 = declare(
    "stc_solver_tour_bound_i64",
    ctypes.c_int32,
    ctypes.POINTER(stc_solver),  # solver
    ctypes.POINTER(ctypes.c_int64),  # lengths
    ctypes.c_int32,  # terminal_count
    ctypes.POINTER(ctypes.c_int32),  # terminals
    ctypes.c_int32,  # method
    ctypes.c_double,  # epsilon
    ctypes.POINTER(ctypes.POINTER(stc_tour_bound)),  # bound
    ctypes.POINTER(stc_error),  # error
)

stc_solver_tour_bound_f64 = declare(
    "stc_solver_tour_bound_f64",
    ctypes.c_int32,
    ctypes.POINTER(stc_solver),  # solver
    ctypes.POINTER(ctypes.c_double),  # lengths
    ctypes.c_int32,  # terminal_count
    ctypes.POINTER(ctypes.c_int32),  # terminals
    ctypes.c_int32,  # method
    ctypes.c_double,  # epsilon
    ctypes.POINTER(ctypes.POINTER(stc_tour_bound)),  # bound
    ctypes.POINTER(stc_error),  # error
)

stc_tour_bound_free = declare(
    "stc_tour_bound_free",
    None,
    ctypes.POINTER(stc_tour_bound),  # bound
)

stc_concorde_mincut = declare(
    "stc_concorde_mincut",
    ctypes.c_int,
    ctypes.c_int,  # ncount
    ctypes.c_int,  # ecount
    ctypes.POINTER(ctypes.c_int),  # elist
    ctypes.POINTER(ctypes.c_double),  # dlen
    ctypes.POINTER(ctypes.c_double),  # cutval
    ctypes.POINTER(ctypes.POINTER(ctypes.c_int)),  # cut
    ctypes.POINTER(ctypes.c_int),  # cutcount
)

stc_concorde_mincut_st = declare(
    "stc_concorde_mincut_st",
    ctypes.c_int,
    ctypes.c_int,  # ncount
    ctypes.c_int,  # ecount
    ctypes.POINTER(ctypes.c_int),  # elist
    ctypes.POINTER(ctypes.c_double),  # ecap
    ctypes.c_int,  # s
    ctypes.c_int,  # t
    ctypes.POINTER(ctypes.c_double),  # value
    ctypes.POINTER(ctypes.POINTER(ctypes.c_int)),  # cut
    ctypes.POINTER(ctypes.c_int),  # cutcount
)

stc_concorde_violated_cuts = declare(
    "stc_concorde_violated_cuts",
    ctypes.c_int,
    ctypes.c_int,  # ncount
    ctypes.c_int,  # ecount
    ctypes.POINTER(ctypes.c_int),  # elist
    ctypes.POINTER(ctypes.c_double),  # dlen
    ctypes.c_double,  # cutoff
    ctypes.c_void_p,  # doit_fn
    ctypes.c_void_p,  # param
)
