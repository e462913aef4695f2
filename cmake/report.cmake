# Joins the files of src/output/report/page/ into the function report_template() of a target, so that
# the program needs no file of its own at run time.
function(wetmodes_embed_report target)
  set(folder ${PROJECT_SOURCE_DIR}/src/output/report/page)
  file(GLOB scripts CONFIGURE_DEPENDS ${folder}/*.js)
  set(code "#include <string>\nnamespace wetmodes {\nstd::string report_template() {\n  std::string page;\n")
  foreach(part ${folder}/head.html ${folder}/style.css ${folder}/body.html ${scripts} ${folder}/tail.html)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${part})
    file(READ ${part} text)
    string(APPEND code "  page += R\"part(${text})part\";\n")
  endforeach()

  set(source ${PROJECT_BINARY_DIR}/report_template.cpp)
  file(WRITE ${source}.new "${code}  return page;\n}\n}\n")
  configure_file(${source}.new ${source} COPYONLY)
  target_sources(${target} PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
