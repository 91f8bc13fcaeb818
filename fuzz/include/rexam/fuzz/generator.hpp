// Random patterns, templates and subjects for one dialect, drawn from its traits.
//
//   const Generator generator(dialect);
//   Random random(seed);
//   const Mix mix = varied_mix(random);
//   const cases::Query query = generator.query(random, mix);
//   const std::vector<std::string> subjects = generator.subjects(random, mix, query, 8);
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "rexam/cases/query.hpp"
#include "rexam/dialect.hpp"
#include "rexam/fuzz/mix.hpp"

namespace rexam::fuzz {

struct Lexicon;

/// It never changes, is cheap to copy, and may be shared between threads. All that it writes is
/// valid UTF-8, but for the subjects of a dialect that reads bytes, and it adds no character newer
/// than the Unicode of the dialect's engine.
class Generator {
 public:
  explicit Generator(const Dialect& dialect);

  const Dialect& dialect() const;

  /// An operation, flags, a pattern and perhaps a template. The dialect accepts most of them.
  cases::Query query(Random& random, const Mix& mix) const;
  std::string flags(Random& random, const Mix& mix) const;
  std::string pattern(Random& random, const Mix& mix, std::string_view flags = {}) const;
  std::string replacement(Random& random, const Mix& mix) const;

  /// Matches of the pattern, near misses, failed attempts before a match, and random text: up to
  /// `count`, no two alike. A pattern that the dialect rejects gets one subject.
  std::vector<std::string> subjects(Random& random, const Mix& mix, const cases::Query& query,
                                    std::size_t count) const;

  /// The pattern with one node of its tree replaced, wrapped, repeated, copied or taken out.
  std::string mutated(Random& random, const Mix& mix, const cases::Query& query) const;

 private:
  std::shared_ptr<const Lexicon> lexicon_;
};

}  // namespace rexam::fuzz
