# Defines steinercut::shared, steinercut::static and steinercut::steinercut, which is the shared
# one. `scope` is GLOBAL in a subproject, and empty in an installed package.
function(_steinercut_add_targets libraries headers scope)
  if(TARGET steinercut::steinercut)
    return()
  endif()

  add_library(steinercut::shared SHARED IMPORTED ${scope})
  set_target_properties(steinercut::shared PROPERTIES
    IMPORTED_LOCATION "${libraries}/libsteinercut.so.0"
    IMPORTED_SONAME libsteinercut.so.0
    INTERFACE_INCLUDE_DIRECTORIES "${headers}")

  add_library(steinercut::static STATIC IMPORTED ${scope})
  set_target_properties(steinercut::static PROPERTIES
    IMPORTED_LOCATION "${libraries}/libsteinercut.a"
    INTERFACE_INCLUDE_DIRECTORIES "${headers}"
    INTERFACE_LINK_LIBRARIES "pthread;dl;m;rt")

  add_library(steinercut::steinercut INTERFACE IMPORTED ${scope})
  set_target_properties(steinercut::steinercut PROPERTIES
    INTERFACE_LINK_LIBRARIES steinercut::shared)
endfunction()
