// pcre2test's modifiers, as far as they bear on whether and how a test can be put to an adapter.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

namespace rexam::cases {

class Pcre2Modifiers {
 public:
  /// Adds a list such as "ig,dupnames,-mark" to those already set.
  void apply(std::string_view list);

  /// By long name, without any value.
  bool has(std::string_view name) const { return given_.contains(name); }
  /// Whether each one either leaves the answer alone or can be written into the pattern.
  bool can_be_passed() const;
  /// `pattern` with the options written at its front.
  std::string written_into(std::string_view pattern) const;

 private:
  bool apply_letters(std::string_view letters);

  /// Each name with its value, which is in lower case.
  std::map<std::string, std::string, std::less<>> given_;
};

}  // namespace rexam::cases
