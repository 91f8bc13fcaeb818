// What `rexam port` says of one pattern, in words.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/port/passage.hpp"

namespace rexam::cli {

/// Messages that start with `file:line:column`. Empty for a pattern that needs no remark.
std::string passage_text(const Passage& passage);
/// The gist of that on one line, for a pattern or template that is not the same.
std::string passage_sentences(const Passage& passage);

/// "whether there is a match, on ASCII subjects"
std::string terms_words(const port::Terms& terms);
/// The values of --subjects that give these terms.
std::vector<std::string> subject_kinds(const port::Terms& terms);

/// "the translation fits the known defect …"
std::string defect_words(const Findings& findings, const spec::Defect& defect);

}  // namespace rexam::cli
