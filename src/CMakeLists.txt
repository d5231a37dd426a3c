# One library for each folder. What a folder links is all that it may include.
function(linden_library folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(linden_${folder} STATIC ${sources})
  linden_target(linden_${folder})
  target_link_libraries(linden_${folder} PUBLIC ${ARGN})
endfunction()

include(embed.cmake)

linden_library(base linden_embedded Threads::Threads fmt::fmt glm::glm)
linden_library(grammar linden_base)
linden_library(notation linden_grammar)
linden_library(derive linden_grammar PkgConfig::gmpxx)
linden_library(turtle linden_grammar)
linden_library(scene linden_derive linden_turtle PkgConfig::mpfr)
linden_library(render linden_scene glad PkgConfig::egl PkgConfig::glu)
linden_library(document linden_notation linden_scene nlohmann_json::nlohmann_json ZLIB::ZLIB)
linden_library(export linden_document linden_render PkgConfig::stb PkgConfig::cgif PkgConfig::libdeflate
               PkgConfig::tinygltf)
linden_library(viewer linden_export PkgConfig::imgui PkgConfig::freetype2 glfw)
linden_library(cli linden_viewer CLI11::CLI11)
target_compile_definitions(linden_cli PRIVATE LINDEN_VERSION="${PROJECT_VERSION}")

add_executable(linden cli/main.cpp)
linden_target(linden)
target_link_libraries(linden PRIVATE linden_cli)
