// All the columns would not fit a page, so the common ones come first and the rest are folded away.
#include "markdown/markdown_table.hpp"

#include <fmt/format.h>

#include <array>
#include <span>
#include <utility>

#include "markdown/markup.hpp"

namespace rexam::reports {
namespace {

constexpr std::string_view table_key =
    "\"No\" is an error. \"No, silently\" means that the pattern is accepted and means something "
    "else. **●** marks what a real engine confirmed in this run, and **!** an engine's own answer "
    "where it contradicts its dialect. A cell with no mark comes from rexam's model alone. "
    "index.html and results.json have the inputs and the answers behind every cell.";

/// For a table's cell, where a code span could not hold a bar.
std::string cell_code(std::string_view text) {
  return "<code>" + markup::plain(text) + "</code>";
}

std::string cell_prose(std::string_view text) {
  std::string made;
  for (std::size_t open = 0, close = 0;
       (open = text.find('`')) != std::string_view::npos &&
       (close = text.find('`', open + 1)) != std::string_view::npos;
       text.remove_prefix(close + 1)) {
    made +=
        markup::plain(text.substr(0, open)) + cell_code(text.substr(open + 1, close - open - 1));
  }
  return made + markup::plain(text);
}

std::string reading_words(const Reading& reading) {
  return reading.support == Support::respelt ? "as " + cell_code(reading.text)
                                             : cell_prose(reading.text);
}

std::string cell_words(const TableRow& row, const TableCell& cell) {
  constexpr std::array marks_of_footings{"", " ●", " **!**"};
  return reading_words(row.readings[shown_reading(cell)]) +
         (since(cell).empty() ? "" : " since " + markup::plain(since(cell))) +
         marks_of_footings.at(static_cast<std::size_t>(footing_of(cell)));
}

std::string row_words(const TableRow& row) {
  return cell_prose(row.title) + " " + cell_code(row.syntax);
}

std::string grid(const Table& table, Tier tier, std::span<const std::size_t> columns) {
  std::vector<std::string> header = {"Feature"};
  for (const std::size_t i : columns) {
    const TableColumn& column = table.columns[i];
    header.push_back(markup::plain(column.name) +
                     (column.kind == ColumnKind::engine ? " (engine)" : ""));
  }
  std::string text = "\n" + markup::table_head(header, 1);
  std::string_view area;
  for (const TableRow& row : table.rows) {
    if (row.tier != tier) {
      continue;
    }
    if (std::exchange(area, row.area) != row.area) {
      text += markup::table_row({"**" + markup::plain(area) + "**"});
    }
    std::vector<std::string> line = {row_words(row)};
    for (const std::size_t i : columns) {
      line.push_back(cell_words(row, row.cells[i]));
    }
    text += markup::table_row(line);
  }
  return text;
}

std::string folded_away(std::string_view summary, const std::string& body) {
  return fmt::format("\n<details><summary>{}</summary>\n{}\n</details>\n", summary, body);
}

std::string advice_list(const Table& table) {
  std::string text = "\n";
  for (const TableRow& row : table.rows) {
    if (!row.instead.empty()) {
      text += fmt::format("- Without {}: {}\n", cell_code(row.syntax), cell_prose(row.instead));
    }
  }
  return text;
}

std::string dissent_list(const Table& table) {
  std::string text;
  for (const TableRow& row : table.rows) {
    for (const TableCell& cell : row.cells) {
      for (const Check& check : cell.checks) {
        if (!check.agrees) {
          text += fmt::format(
              "- In {}, {} gives \"{}\" and its dialect \"{}\"{}.\n", cell_code(row.id),
              markup::plain(table.engines[check.engine].name),
              reading_words(row.readings[check.reading]),
              reading_words(row.readings[cell.history[check.stretch].reading]),
              check.defect.empty() ? "" : ", by the known defect " + cell_code(check.defect));
        }
      }
    }
  }
  return text.empty() ? "" : folded_away("Where an engine contradicts its dialect", "\n" + text);
}

}  // namespace

std::string markdown_table(const Table& table) {
  std::vector<std::size_t> first;
  std::vector<std::size_t> further;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    (table.columns[i].kind == ColumnKind::further ? further : first).push_back(i);
  }
  return fmt::format("\n## Features by dialect\n\n{}\n", table_key) +
         grid(table, Tier::main, first) + folded_away("What to write instead", advice_list(table)) +
         dissent_list(table) + folded_away("The other dialects", grid(table, Tier::main, further)) +
         folded_away("Fine points", grid(table, Tier::fine, first));
}

}  // namespace rexam::reports
