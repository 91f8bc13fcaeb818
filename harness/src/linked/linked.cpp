#include "rexam/harness/linked.hpp"

#include <array>
#include <utility>

#include "linked/answering.hpp"

namespace rexam::harness {

std::optional<cases::Failure> refusal(const Hello& hello, std::string_view flag_letters,
                                      const cases::Query& query) {
  if (!hello.offers(query.op)) {
    return cases::Failure{cases::FailureKind::unsupported,
                          hello.name + " has no " + std::string(to_string(query.op))};
  }
  if (query.flags.find_first_not_of(flag_letters) != std::string::npos) {
    return cases::Failure{cases::FailureKind::syntax,
                          hello.name + " has only the flags " + std::string(flag_letters)};
  }
  return std::nullopt;
}

std::optional<Engine> linked_engine(std::string_view target) {
  constexpr auto makers = std::to_array<std::pair<std::string_view, Engine (*)()>>({
      {"re2", re2_engine},
      {"re2-latin1", re2_latin1_engine},
      {"pcre2", [] { return pcre2_engine(Jit::off); }},
      {"pcre2-jit", [] { return pcre2_engine(Jit::on); }},
      {"pcre2-bytes", pcre2_bytes_engine},
      {"pcre2-ucp", pcre2_ucp_engine},
      {"boost", boost_engine},
      {"boost-bytes", boost_bytes_engine},
  });
  for (const auto& [name, make] : makers) {
    if (name == target) {
      return make();
    }
  }
  return std::nullopt;
}

}  // namespace rexam::harness
