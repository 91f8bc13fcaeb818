// What the rows of the table ask. The main ones are data in reports/rows, and the fine points come
// from the schema, so that a new trait gets a row with no further work.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rexam/reports/table.hpp"
#include "rexam/schema.hpp"

namespace rexam::reports {

/// One way to write a topic's input.
struct Spelling {
  /// As it is shown, such as `x*+`.
  std::string syntax;
  cases::Query query;
};

/// A label, and for each subject the answer that goes with it, as `gist_of` gives them. `+` stands
/// for any match, and `*` for any answer.
struct Label {
  std::string text;
  std::vector<std::string> gists;
};

struct Topic {
  /// With no readings and no cells.
  TableRow heading;
  /// The usual one first. A behaviour has only one.
  std::vector<Spelling> spellings;
  std::vector<std::string> subjects;
  /// A construct has only "yes".
  std::vector<Label> labels;
  /// The group whose text is the gist of a match.
  std::size_t group = 0;
  /// Its operators and named groups are not put into the dialect's spelling.
  bool is_verbatim = false;
  /// A construct without whose usual spelling the question does not arise, or empty.
  std::string needs;
  /// If set, the labels are its values and the inputs its examples.
  std::optional<Trait> trait;
};

const std::vector<Topic>& topics();
/// Throws `std::invalid_argument` for an unknown id.
const Topic& topic_named(std::string_view id);

/// The path and the bytes of each file below reports/rows, in order of path.
std::span<const std::pair<std::string_view, std::string_view>> row_files();

}  // namespace rexam::reports
