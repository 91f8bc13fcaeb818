rexam_library(engine
  src/c_api/boundary.cpp
  src/c_api/extract.cpp
  src/c_api/port.cpp
  src/c_api/search.cpp
  src/codegen/automaton.cpp
  src/codegen/characters.cpp
  src/codegen/cpp_text.cpp
  src/codegen/function.cpp
  src/codegen/header.cpp
  src/codegen/matchers.cpp
  src/codegen/simplify.cpp
  src/codegen/static_regex.cpp
  src/compile/class_members.cpp
  src/compile/class_strings.cpp
  src/compile/emit.cpp
  src/compile/encode.cpp
  src/compile/extent.cpp
  src/compile/form.cpp
  src/compile/live_groups.cpp
  src/compile/lower.cpp
  src/compile/lower_call.cpp
  src/compile/lower_grapheme.cpp
  src/compile/lower_position.cpp
  src/compile/lower_repeat.cpp
  src/compile/plan.cpp
  src/compile/program.cpp
  src/compile/unfold.cpp
  src/describe.cpp
  src/dialect/reader.cpp
  src/dialect/registry.cpp
  src/dialect/releases.cpp
  src/dialect/variations.cpp
  src/dialect/writer.cpp
  src/error.cpp
  src/fast/alphabet.cpp
  src/fast/automata.cpp
  src/fast/bit_automaton.cpp
  src/fast/conditions.cpp
  src/fast/cuts.cpp
  src/fast/determinizer.cpp
  src/fast/dfa.cpp
  src/fast/doomed.cpp
  src/fast/encoding.cpp
  src/fast/factoring.cpp
  src/fast/fingerprint.cpp
  src/fast/kernels.cpp
  src/fast/matcher.cpp
  src/fast/prefilter.cpp
  src/fast/probes.cpp
  src/fast/references.cpp
  src/fast/reversal.cpp
  src/fast/reverse_automaton.cpp
  src/fast/sieve.cpp
  src/fast/skipper.cpp
  src/fast/state_cache.cpp
  src/match/call_simulation.cpp
  src/match/ends.cpp
  src/match/posix_simulation.cpp
  src/match/seen_threads.cpp
  src/match/simulation.cpp
  src/match/tables.cpp
  src/match/text.cpp
  src/options.cpp
  src/port/alphabet.cpp
  src/port/automaton.cpp
  src/port/causes.cpp
  src/port/claim.cpp
  src/port/class_writer.cpp
  src/port/closure.cpp
  src/port/contrast.cpp
  src/port/draft.cpp
  src/port/draft_group.cpp
  src/port/draft_repeat.cpp
  src/port/leaves.cpp
  src/port/normal_form.cpp
  src/port/port.cpp
  src/port/proof.cpp
  src/port/reading.cpp
  src/port/references.cpp
  src/port/regular/algebra.cpp
  src/port/regular/demands.cpp
  src/port/regular/elimination.cpp
  src/port/regular/graph.cpp
  src/port/regular/rewriting.cpp
  src/port/regular/writer.cpp
  src/port/route.cpp
  src/port/runs.cpp
  src/port/search.cpp
  src/port/size.cpp
  src/port/speller.cpp
  src/port/submatches.cpp
  src/port/tails.cpp
  src/port/template.cpp
  src/port/translate.cpp
  src/regex.cpp
  src/replace/extract.cpp
  src/replace/replace.cpp
  src/replace/split.cpp
  src/replace/template.cpp
  src/replace/template_backslash.cpp
  src/replace/template_dollar.cpp
  src/schema/behaviour_rows.cpp
  src/schema/class_rows.cpp
  src/schema/schema.cpp
  src/schema/syntax_rows.cpp
  src/schema/tables.cpp
  src/search/given_matches.cpp
  src/search/match.cpp
  src/search/matches.cpp
  src/search/pool.cpp
  src/search/searcher.cpp
  src/suggestion.cpp
  src/syntax/bracket.cpp
  src/syntax/bracket_term.cpp
  src/syntax/class_set.cpp
  src/syntax/difference.cpp
  src/syntax/escape.cpp
  src/syntax/flags.cpp
  src/syntax/group.cpp
  src/syntax/group_name.cpp
  src/syntax/obvious_length.cpp
  src/syntax/openers.cpp
  src/syntax/parse.cpp
  src/syntax/print.cpp
  src/syntax/printer.cpp
  src/syntax/reader.cpp
  src/syntax/reference.cpp
  src/syntax/repeat.cpp
  src/syntax/scanner.cpp
  src/syntax/set_expression.cpp
  src/syntax/stream_numbers.cpp
  src/syntax/validate.cpp
  src/syntax/width.cpp
  src/unicode/casing.cpp
  src/unicode/char_set.cpp
  src/unicode/classes.cpp
  src/unicode/generated/tables.cpp
  src/unicode/java_properties.cpp
  src/unicode/normal_text.cpp
  src/unicode/properties.cpp
  src/unicode/tables.cpp
  src/unicode/utf8.cpp
)

target_compile_definitions(rexam_engine PRIVATE REXAM_VERSION="${PROJECT_VERSION}")
# A static engine, too, may end up in a shared library, such as a language's binding.
set_target_properties(rexam_engine PROPERTIES
  OUTPUT_NAME rexam EXPORT_NAME engine POSITION_INDEPENDENT_CODE ON
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
# Without this, GCC will not inline an exported function into its callers in the library.
target_compile_options(rexam_engine PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)

# A C compiler does not link the C++ library by itself, and a static engine needs it.
if(BUILD_SHARED_LIBS)
  set(cxx_runtime "")
else()
  set(cxx_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
  list(FILTER cxx_runtime INCLUDE REGEX "^(stdc\\+\\+|c\\+\\+|c\\+\\+abi|m)$")
  list(REMOVE_DUPLICATES cxx_runtime)
endif()
foreach(library IN LISTS cxx_runtime)
  target_link_libraries(rexam_engine INTERFACE $<$<NOT:$<LINK_LANGUAGE:CXX>>:${library}>)
endforeach()
include(cmake/RexamPatterns.cmake)
if(REXAM_INSTALL)
  include(cmake/install.cmake)
endif()

# Only Highway's headers are used, so those who link the engine need nothing of it. The kernels
# include themselves once for each instruction set, which a unity build would break.
find_path(REXAM_HIGHWAY_INCLUDE_DIR hwy/highway.h REQUIRED)
target_include_directories(rexam_engine SYSTEM PRIVATE ${REXAM_HIGHWAY_INCLUDE_DIR})
set_source_files_properties(src/fast/kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# `./run unicode` writes these. On their own they are compiled once, and the linters pass them by.
set_source_files_properties(src/unicode/generated/tables.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The dialects are data. toml++, too, is used as headers alone, and is kept to the one file.
rexam_embed(rexam_engine dialects rexam::dialect_files::embedded)
find_path(REXAM_TOML_INCLUDE_DIR toml++/toml.h REQUIRED)
target_include_directories(rexam_engine SYSTEM PRIVATE ${REXAM_TOML_INCLUDE_DIR})
set_source_files_properties(src/dialect/reader.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

rexam_tests(engine
  tests/api_test.cpp
  tests/bytes_test.cpp
  tests/c_api_test.cpp
  tests/calls_test.cpp
  tests/dialect_file_test.cpp
  tests/dialect_test.cpp
  tests/error_test.cpp
  tests/implemented_test.cpp
  tests/limits_test.cpp
  tests/mainstream_test.cpp
  tests/naive_matcher.cpp
  tests/naive_posix.cpp
  tests/naive_test.cpp
  tests/normalization_test.cpp
  tests/releases_test.cpp
  tests/schema_test.cpp
  tests/settings_test.cpp
  tests/unicode_test.cpp)

add_subdirectory(tests/codegen)
add_subdirectory(tests/port)
add_subdirectory(tests/tiers)
add_subdirectory(bench)
add_subdirectory(bench/static)
if(REXAM_BUILD_TESTS)
  target_compile_definitions(engine_tests PRIVATE REXAM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  add_subdirectory(examples)
endif()
