// Seeded subjects for the workloads.

#include <random>

#include "rexam/utf8.hpp"
#include "workloads.hpp"

namespace rexam::bench_static {
namespace {

void append_like(char32_t c, std::string& text, std::mt19937& random) {
  if (c == U'9' || c == U'f') {
    text += "0123456789abcdef"[random() % (c == U'9' ? 10 : 16)];
  } else if (c == U'x' || c == U'я') {
    for (std::size_t count = 2 + random() % 7; count > 0; --count) {
      utf8::append(text, static_cast<char32_t>((c == U'x' ? U'a' : U'а') + random() % 26));
    }
  } else {
    utf8::append(text, c);
  }
}

}  // namespace

Subjects subjects_like(std::span<const std::string_view> shapes, std::size_t most_parts) {
  std::mt19937 random(1);
  Subjects subjects(20'000);
  for (std::string& text : subjects) {
    for (std::size_t parts = 1 + random() % most_parts; parts > 0; --parts) {
      for (const char32_t c : utf8::decode_all(shapes[random() % shapes.size()])) {
        append_like(c, text, random);
      }
    }
    if (random() % 5 == 0) {
      text[random() % text.size()] = '~';
    }
  }
  return subjects;
}

}  // namespace rexam::bench_static
