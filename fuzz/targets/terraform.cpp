// Raw bytes as a Terraform file that `rexam port` searches for patterns.
#include "pattern_file.hpp"
#include "target.hpp"

namespace rexam::fuzz {
namespace {

std::vector<std::string> terraform_seeds() {
  return {
      R"(variable "a" { validation { condition = can(regex("^[a-z]\\d$", var.a)) } })",
      R"(a = [for m in regexall("\u00e9\U0001F600\t\"", x) : core::replace(m, "/(a)/", "$${1}%%{")])",
      R"(a = "x${regex("a${b}", c)[0]}%{~ if can(regex("d", e)) ~}y%{ endif }" # regex("f"))",
      "a = regex(<<-EOT\n    a$${\n\n      b\n  EOT\n, <<X\n${replace(a, b, c)}\nX\n)\n",
      "locals {\n  m = { regex : \"a\", \"regex\" = [\"b\", (\"c\"), d] } /* e */ // f\n}\n",
      "\xEF\xBB\xBFvariable \"regex\" {\r\n  default = \"a\"\r\n}\r\n",
  };
}

const Registration terraform_registration([] {
  return Target{"terraform", [](std::string_view input) { test_pattern_file("file.tf", input); },
                terraform_seeds};
});

}  // namespace
}  // namespace rexam::fuzz
