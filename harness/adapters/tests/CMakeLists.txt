# Debian's python3-jsonschema serves the system's Python, which need not be the first on PATH.
function(has_jsonschema result python)
  execute_process(COMMAND ${python} -c "from jsonschema import Draft202012Validator"
                  RESULT_VARIABLE status ERROR_QUIET)
  if(NOT status EQUAL 0)
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()
find_program(REXAM_PYTHON3_WITH_JSONSCHEMA python3 VALIDATOR has_jsonschema)

if(NOT REXAM_PYTHON3_WITH_JSONSCHEMA)
  set(missing "The adapters' tests need Python's jsonschema; `./run setup` installs it")
  if(REXAM_REQUIRE_ADAPTERS)
    message(FATAL_ERROR ${missing})
  endif()
  message(WARNING ${missing})
  return()
endif()

# Each of these is skipped if its program is missing, even where adapters are required.
set(terraform_program terraform)
set(opentofu_program tofu)

foreach(name ${adapters})
  set(program ${${name}_program})
  set(script adapter_test.py)
  if(program)
    set(script terraform_test.py)
  endif()
  add_test(NAME adapter.${name}
    COMMAND ${REXAM_PYTHON3_WITH_JSONSCHEMA} -B ${CMAKE_CURRENT_SOURCE_DIR}/${script})
  set_tests_properties(adapter.${name} PROPERTIES
    TIMEOUT 120
    ENVIRONMENT "REXAM_ADAPTER=${adapter_dir}/rexam-adapter-${name};REXAM_PROGRAM=${program}")
  if(program OR NOT REXAM_REQUIRE_ADAPTERS)
    set_tests_properties(adapter.${name} PROPERTIES SKIP_RETURN_CODE 77)
  endif()
endforeach()
