# Links the WebAssembly, and splits it into a core and parts, which share its memory.
#
# A part is all the functions and data that only its entry, start_<part> in native/binding/wasm/module.cpp, can reach. The linker
# finds them: it links the optimised code once more without that entry, and lists what it then leaves out.
set(parts schema xpath3)

# --oformat=bare gives the linker's own output, which is optimised after the split. --profiling-funcs keeps the names.
# Each split adds to the table of functions, so the parts before it must allow that to be larger.
add_link_options(--no-entry --oformat=bare -Wno-experimental --profiling-funcs -Wl,--no-demangle
                 -sSTANDALONE_WASM -sWASM_BIGINT -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4294901760 -sTOTAL_STACK=1MB
                 -sINITIAL_MEMORY=8MB -sALLOW_TABLE_GROWTH -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0)
list(TRANSFORM parts PREPEND -Wl,--export=start_ OUTPUT_VARIABLE entries)

# This link is only for the code that link-time optimisation gives, which it leaves in optimised.wasm.lto.o.
add_executable(optimised ${objects})
set_target_properties(optimised PROPERTIES SUFFIX .wasm)
target_link_options(optimised PRIVATE ${entries} -Wl,--save-temps)

get_directory_property(link_options LINK_OPTIONS)
set(link ${CMAKE_CXX_COMPILER} ${link_options} optimised.wasm.lto.o)
# -O0 keeps the linker from merging strings, which would hide them from the map.
add_custom_command(OUTPUT whole.map DEPENDS optimised
                   COMMAND ${link} ${entries} -o whole.wasm -Wl,-O0 -Wl,--print-map > whole.map)
foreach(part ${parts})
  set(others ${entries})
  list(REMOVE_ITEM others -Wl,--export=start_${part})
  add_custom_command(OUTPUT ${part}.unreached DEPENDS optimised
                     COMMAND ${link} ${others} -o without-${part}.wasm -Wl,--print-gc-sections > ${part}.unreached)
endforeach()

list(TRANSFORM parts APPEND .unreached OUTPUT_VARIABLE lists)
set(scripts "${PROJECT_SOURCE_DIR}/scripts/wasm")
add_custom_command(OUTPUT core.deflate DEPENDS whole.map ${lists} "${scripts}/split.mjs" "${scripts}/data-section.mjs"
                   COMMAND node "${scripts}/split.mjs" ${parts} VERBATIM)
add_custom_target(split ALL DEPENDS core.deflate)
