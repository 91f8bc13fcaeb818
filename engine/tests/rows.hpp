// Tables of answers, each row for one dialect or several.
#pragma once

#include <gtest/gtest.h>

#include <sstream>

#include "support.hpp"

namespace rexam::testing {

struct Row {
  // Separated by spaces.
  const char* dialects;
  const char* pattern;
  const char* subject;
  const char* answer;
  const char* flags = "";
};

template <typename Ask>
void expect_rows(std::initializer_list<Row> rows, Ask ask) {
  for (const Row& row : rows) {
    std::istringstream names(row.dialects);
    for (std::string name; names >> name;) {
      EXPECT_EQ(ask(in(name, row.flags), row.pattern, row.subject), row.answer)
          << name << ": " << row.pattern;
    }
  }
}

inline void expect_found(std::initializer_list<Row> rows) {
  expect_rows(rows, found);
}

}  // namespace rexam::testing
