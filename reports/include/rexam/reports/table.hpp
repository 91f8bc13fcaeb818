// The table of features by dialect. No cell is written by hand: each is read off the answers to a
// few inputs, which the reference gives for every release and the installed engines give again.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "rexam/cases/query.hpp"

namespace rexam::reports {

/// An input with somebody's answer.
struct Trial {
  cases::Query query;
  std::string subject;
  cases::Answer answer;

  friend bool operator==(const Trial&, const Trial&) = default;
};

enum class Support {
  yes,
  respelt,  ///< It has the construct, in the spelling that the text gives.
  no,
  misread,  ///< It accepts the spelling, which means something else there.
  value,    ///< The text says how it behaves.
  none,     ///< The question does not arise, or has no answer.
};

/// What some answers come to.
struct Reading {
  Support support = Support::none;
  std::string text;
  std::vector<Trial> trials;

  friend bool operator==(const Reading&, const Reading&) = default;
};

/// The releases from this one up to the next stretch. A reading is an index into the row's.
struct Stretch {
  /// Empty for a dialect that has no releases.
  std::string release;
  std::size_t reading = 0;
};

/// What a real engine answered.
struct Check {
  /// Indices into `Table::engines`, and into the cell's history for the engine's own release.
  std::size_t engine = 0;
  std::size_t stretch = 0;
  std::size_t reading = 0;
  bool agrees = true;
  /// The id of a known defect that explains why not, or empty.
  std::string defect;
};

/// What to write in this column for what `original` means in another.
struct Rewrite {
  /// An index into `Table::columns`.
  std::size_t like = 0;
  std::string original;
  std::string text;
  /// Empty if it is proved the same. Otherwise what is proved instead.
  std::string guarantee;
};

struct TableCell {
  /// Oldest first, and never empty.
  std::vector<Stretch> history;
  std::vector<Check> checks;
  std::vector<Rewrite> rewrites;
};

/// What the reading that a cell shows rests on.
enum class Footing {
  model,
  confirmed,     ///< An engine of a release in the newest stretch gave it too, and none dissents.
  contradicted,  ///< An engine did not give its release's answers. The cell shows the engine's.
};

Footing footing_of(const TableCell& cell);
std::size_t shown_reading(const TableCell& cell);
/// The release from which the shown reading holds. Empty if it does in all that are known.
std::string since(const TableCell& cell);

enum class RowKind { construct, behaviour, limit };
/// A fine point is a trait of the schema, in the schema's own words.
enum class Tier { main, fine };

struct TableRow {
  std::string id;
  std::string area;
  /// In these two, what stands between backticks is code.
  std::string title;
  std::string instead;
  std::string syntax;
  RowKind kind = RowKind::behaviour;
  Tier tier = Tier::main;
  std::vector<Reading> readings;
  /// One for each column.
  std::vector<TableCell> cells;
};

enum class ColumnKind {
  common,   ///< A dialect that is shown at first.
  further,  ///< Any other dialect.
  engine,   ///< An engine that no built-in dialect stands for, such as a user's.
};

struct TableColumn {
  /// A dialect's name, or "engine-1".
  std::string id;
  std::string name;
  std::string about;
  /// The newest that is known, or empty.
  std::string release;
  ColumnKind kind = ColumnKind::further;
};

struct TableEngine {
  std::string name;
  std::string version;
};

struct Table {
  std::vector<TableColumn> columns;
  std::vector<TableEngine> engines;
  std::vector<TableRow> rows;
};

}  // namespace rexam::reports
