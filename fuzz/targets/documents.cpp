// Raw bytes as a JSON, YAML or TOML file that `rexam port` searches for patterns. The fields are a
// letter that picks the kind, and the bytes.
#include "pattern_file.hpp"
#include "target.hpp"

namespace rexam::fuzz {
namespace {

void test_document(std::string_view input) {
  const std::vector<std::string> fields = split_fields(input, 2);
  test_pattern_file(fields[0] == "J"   ? "file.json"
                    : fields[0] == "T" ? "file.toml"
                                       : "file.yaml",
                    fields[1]);
}

std::vector<std::string> document_seeds() {
  return {
      join_fields({"J", R"({"type": "string", "pattern": "\\d\u00e9\ud83d\ude00", /* a */})"}),
      join_fields({"J", R"({"$ref": "#/x-a/0", "x-a": [{"patternProperties": {"^a": {}}}]} [1])"}),
      join_fields(
          {"Y", "a: &a {regex: 'it''s'}\nb:\n  <<: *a\n  regex: !!str &b \"a\\\n  \\x41\"\n"}),
      join_fields({"Y", "regex:\n- |+ # a\n  b\n\n    c\n- >-\n  d\n  e\n- f\n  g\n---\nregex: h"}),
      join_fields({"Y", "openapi: 3\npaths: {a: {schema: {pattern: \"\\uD83D\\uDE00\"}}}\n"}),
      join_fields({"T", "[[a]]\nregex = ['a', \"\\u00e9\", '''\nb'''', \"\"\"c\\\n  d\"\"\"]\n"}),
      join_fields({"T", "a.regex = 'a'\nb = { \"regex\" = 'b' } # c\n"}),
  };
}

const Registration documents_registration([] {
  return Target{"documents", test_document, document_seeds};
});

}  // namespace
}  // namespace rexam::fuzz
