# One test program for each folder, linked with the libraries named after it.
function(linden_tests folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${folder}_tests ${sources})
  linden_target(${folder}_tests)
  target_compile_options(${folder}_tests PRIVATE $<$<CONFIG:Release>:-O1>)
  target_include_directories(${folder}_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_definitions(${folder}_tests PRIVATE LINDEN_FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/fixtures")
  target_link_libraries(${folder}_tests PRIVATE ${ARGN} GTest::gmock GTest::gtest_main)
  add_test(NAME ${folder} COMMAND ${folder}_tests --gtest_brief=1)
  # Mesa then offers no more than a user's driver must, and any error that it reports stops the test.
  set_tests_properties(${folder} PROPERTIES
    ENVIRONMENT "LINDEN_GL_DEBUG=1;MESA_GL_VERSION_OVERRIDE=3.3;MESA_GLSL_VERSION_OVERRIDE=330")
endfunction()

linden_tests(base linden_base)
target_compile_definitions(base_tests PRIVATE LINDEN_SOURCES="${PROJECT_SOURCE_DIR}/src")
linden_tests(grammar linden_grammar)
linden_tests(notation linden_notation linden_derive linden_turtle)
linden_tests(derive linden_notation linden_derive)
linden_tests(scene linden_notation linden_figure linden_raster)
linden_tests(render linden_document linden_figure linden_render)
linden_tests(document linden_document)
linden_tests(export linden_export)
linden_tests(viewer linden_viewer)
add_dependencies(viewer_tests linden)
set(LINDEN_WAYLAND_GLFW "" CACHE PATH "A GLFW for the Wayland tests, if the usual one speaks only X11")
target_compile_definitions(viewer_tests PRIVATE LINDEN_PROGRAM="$<TARGET_FILE:linden>"
                                                LINDEN_WAYLAND_GLFW="${LINDEN_WAYLAND_GLFW}")
linden_tests(cli linden_cli)
add_dependencies(cli_tests linden)
target_compile_definitions(cli_tests PRIVATE LINDEN_PROGRAM_FOLDER="$<TARGET_FILE_DIR:linden>"
                                             LINDEN_DOCS="${PROJECT_SOURCE_DIR}/docs")
add_subdirectory(fuzz)

# Mesa takes some GLSL that stricter drivers do not. Each file is checked with each set of macros.
file(GLOB shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*.vert ${PROJECT_SOURCE_DIR}/shaders/*.frag)
add_test(NAME shaders COMMAND sh -ec [[
  for macros in PLAIN IMPOSTORS GROWING SMOOTHED SPATIAL 'SPATIAL -DMULTISAMPLED' 'SPATIAL -DMULTISAMPLED -DGROWING' \
      'SPATIAL -DSTUDIO' 'SPATIAL -DMULTISAMPLED -DSTUDIO'; do
    for file; do "$0" -l -D$macros "$file"; done
  done]] ${GLSLANG} ${shaders})

file(GLOB benchmarks CONFIGURE_DEPENDS benchmarks/*.cpp)
add_executable(linden_benchmarks ${benchmarks})
linden_target(linden_benchmarks)
target_include_directories(linden_benchmarks PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(linden_benchmarks PRIVATE linden_notation linden_engine benchmark::benchmark_main)

add_executable(linden_survey survey/survey.cpp)
linden_target(linden_survey)
target_link_libraries(linden_survey PRIVATE linden_document linden_figure linden_render)
