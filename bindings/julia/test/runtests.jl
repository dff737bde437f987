# Each file names what it imports, or the linter could not check its names.
include("cases.jl")
include("interface.jl")
include("graphs.jl")
