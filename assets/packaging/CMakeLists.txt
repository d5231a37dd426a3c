# What `cmake --install` and `cpack -G DEB` deliver. The program itself holds its shaders, gallery and fonts.
set(CMAKE_INSTALL_DOCDIR share/doc/linden)
include(GNUInstallDirs)

set(manual ${CMAKE_CURRENT_BINARY_DIR}/linden.1)
configure_file(${PROJECT_SOURCE_DIR}/docs/linden.1 ${manual} @ONLY)
file(ARCHIVE_CREATE OUTPUT ${manual}.gz PATHS ${manual} FORMAT raw COMPRESSION GZip COMPRESSION_LEVEL 9)

install(TARGETS linden)
install(FILES linden.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES linden.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES ${manual}.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_SOURCE_DIR}/README.md copyright TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC PATTERN linden.1 EXCLUDE)

# These are built into the program, so their notices go with it.
install(FILES ${PROJECT_SOURCE_DIR}/third_party/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR}/third_party)
foreach(package fonts-inter fonts-jetbrains-mono libcli11-dev libglm-dev libimgui-dev libstb-dev
                nlohmann-json3-dev python3-glad)
  install(FILES /usr/share/doc/${package}/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR}/third_party
          RENAME ${package}.txt OPTIONAL)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME linden)
set(CPACK_PACKAGE_CONTACT "The Linden authors")
set(CPACK_PACKAGE_DESCRIPTION "Draws Lindenmayer systems in many notations, at any order and any zoom, with
live editing and smooth growth. Writes PNG, SVG, CSV, OBJ, glTF, GIF and video.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Loaded while it runs, so dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgl1, libegl-mesa0, libgl1-mesa-dri")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS ffmpeg)
include(CPack)
