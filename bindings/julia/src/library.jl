const LIBRARY = Ref{Ptr{Cvoid}}(C_NULL)

# The library is opened at load time, so that precompilation does not fix its path.
function __init__()
    default = Sys.islinux() ? "libsteinercut.so.0" : "libsteinercut"
    LIBRARY[] = Libdl.dlopen(get(ENV, "STEINERCUT_LIBRARY", default))
    return nothing
end

entry(name::Symbol) = Libdl.dlsym(LIBRARY[], name)
