// Keeps users' text from being taken as a command by the CI system that logs it.
//
// GitHub's runner obeys a line that starts with `::`, however it is indented, and `##[name]`
// anywhere in a line; Azure's obeys `##vso[`. Such a line gets a bar in its margin, and such a mark
// has its second `#` written as `\u0023`, which in a JSON string still means the same.
#pragma once

#include <ostream>
#include <streambuf>
#include <string>

namespace rexam::cli {

/// Stands between a stream and its buffer for as long as it lives.
class LogGuard : public std::streambuf {
 public:
  explicit LogGuard(std::ostream& stream);
  LogGuard(const LogGuard&) = delete;
  LogGuard& operator=(const LogGuard&) = delete;
  ~LogGuard() override;

  /// Takes away the stream's guard, if it has one: for data that must come out byte for byte.
  static void lift(std::ostream& stream);

 private:
  std::streamsize xsputn(const char* text, std::streamsize size) override;
  int_type overflow(int_type c) override;
  int sync() override;

  /// Passes on all that is held but the last `kept` bytes, which it may look ahead into.
  bool pass_on(std::size_t kept);

  std::ostream& stream_;
  std::streambuf* target_;
  std::string held_;
  char previous_ = '\n';
  bool in_margin_ = true;
};

}  // namespace rexam::cli
