"""
A failed call. `status` is one of the constants `SteinerCut.STC_ERROR_...`, and `message` is the C
library's, which counts ids and positions from 0.
"""
struct SteinerCutError <: Exception
    status::Int32
    message::String
end

function Base.showerror(io::IO, failure::SteinerCutError)
    name = unsafe_string(stc_status_name(failure.status))
    print(io, name, ": ", failure.message, " (ids and positions count from 0 here)")
    return nothing
end

refuse(status, message) = throw(SteinerCutError(status, message))

# Makes a C call with an stc_error appended, and returns whether it ran to its end.
function checked(call, arguments...)
    outcome = Ref{stc_error}()
    # An InterruptException must not unwind through the library.
    status = disable_sigint(() -> call(arguments..., outcome))
    if status != STC_OK && status != STC_STOPPED
        text = GC.@preserve outcome begin
            start = Ptr{UInt8}(Base.unsafe_convert(Ptr{stc_error}, outcome))
            unsafe_string(start + fieldoffset(stc_error, 2))
        end
        refuse(status, text)
    end
    return status == STC_OK
end

# Owns what the library allocated. Given to a call, it is kept alive until the call returns.
mutable struct Handle{T}
    pointer::Ptr{T}
end

Base.unsafe_convert(::Type{Ptr{T}}, handle::Handle{T}) where {T} = handle.pointer

# A copy of the pointer would outlive its owner.
function Base.deepcopy_internal(::Handle, ::IdDict)
    throw(ArgumentError("a graph, solver or tree cannot be deep-copied: build it again"))
end

function own(address::Ptr{T}, free) where {T}
    return finalizer(Handle{T}(address)) do handle
        free(handle.pointer)
        handle.pointer = C_NULL
    end
end

# Makes a C call whose last two arguments are an out-pointer and an stc_error.
function make(::Type{T}, free, call, arguments...) where {T}
    made = Ref{Ptr{T}}(C_NULL)
    proven = checked(call, arguments..., made)
    return own(made[], free), proven
end

# Int32(...) throws an InexactError where C would wrap.
from_one(ids) = Int32[Int32(Int(id) - 1) for id in ids]
from_one(id::Integer) = from_one((id,))
to_one(ids::Ptr{Int32}, len) = Int[unsafe_load(ids, at) + 1 for at in 1:len]
copy_items(items::Ptr{T}, len) where {T} = T[unsafe_load(items, at) for at in 1:len]

function choose(name, value, choices)
    haskey(choices, value) || throw(ArgumentError("$name must be one of $(keys(choices))"))
    return choices[value]
end
