# A solver's progress callback, and what that threw during the running call.
mutable struct Watch
    report::Any
    thrown::Union{Nothing, Some{Any}}
end

# No exception may unwind through the library, so one is kept, and stops the search.
function on_progress(state::Ptr{stc_progress}, user::Ptr{Cvoid})::Int32
    watch = unsafe_pointer_to_objref(user)::Watch
    try
        now = unsafe_load(state)
        return watch.report((; now.elapsed, now.fraction, now.lower, now.upper)) === true
    catch thrown
        watch.thrown = Some{Any}(thrown)
        return true
    end
end

# The library holds only the address of `watch`, so each solving call must keep it alive.
function set_progress(options, watch::Watch)
    watch.report === nothing && return nothing
    callback = @cfunction(on_progress, Int32, (Ptr{stc_progress}, Ptr{Cvoid}))
    checked(stc_options_set_progress, options, callback, pointer_from_objref(watch))
    return nothing
end

function throw_kept(watch::Watch)
    thrown, watch.thrown = watch.thrown, nothing
    thrown === nothing || throw(something(thrown))
    return nothing
end
