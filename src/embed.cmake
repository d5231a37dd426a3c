# Links shaders, assets and fonts into the program, for base/embedded.h.
file(GLOB_RECURSE own_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/* ${PROJECT_SOURCE_DIR}/assets/*)
list(FILTER own_files EXCLUDE REGEX "/assets/packaging/[^/]*$")
set(blobs "")
set(rows "")
set(index 0)
foreach(path IN LISTS own_files LINDEN_FONTS)
  if(path IN_LIST LINDEN_FONTS)
    get_filename_component(name ${path} NAME)
    set(name fonts/${name})
  else()
    file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${path})
  endif()
  set(blob linden_blob${index})
  string(APPEND blobs "LINDEN_EMBED(${blob}, \"${path}\");\n")
  string(APPEND rows "        {\"${name}\", {${blob}, ${blob}_end}},\n")
  math(EXPR index "${index} + 1")
endforeach()

set(embedded_source ${CMAKE_CURRENT_BINARY_DIR}/embedded_files.cpp)
file(CONFIGURE OUTPUT ${embedded_source} @ONLY CONTENT "#include \"base/embedded.h\"
#include \"${LINDEN_EMBED_HEADER}\"
${blobs}
std::span<const linden::EmbeddedFile> linden::embeddedFiles() {
    static const EmbeddedFile files[] = {
${rows}    };
    return files;
}
")
set_source_files_properties(${embedded_source} PROPERTIES OBJECT_DEPENDS "${own_files};${LINDEN_FONTS}")
add_library(linden_embedded STATIC ${embedded_source})
target_include_directories(linden_embedded PRIVATE ${PROJECT_SOURCE_DIR}/src)
# A compiler cache cannot see the files that the assembler reads.
set_target_properties(linden_embedded PROPERTIES CXX_COMPILER_LAUNCHER "")
