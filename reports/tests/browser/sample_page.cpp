// Prints the page of a sample, for the browser test.
#include <iostream>
#include <string_view>

#include "../samples.hpp"
#include "../table_sample.hpp"
#include "rexam/reports/render.hpp"
#include "rexam/spec/files.hpp"

int main(int argc, char** argv) {
  using namespace rexam::reports;
  const std::string_view sample = argc >= 2 ? argv[1] : "";
  if (sample == "usual") {
    std::cout << html_report(merge({compatibility_sample(), conformance_sample()}));
  } else if (sample == "hostile") {
    std::cout << html_report(hostile_sample(Question::compatibility));
  } else if (sample == "table") {
    std::cout << html_report(table_sample(), argc > 2 ? rexam::spec::read_bytes(argv[2]) : "");
  } else if (sample == "empty") {
    std::cout << html_report({});
  } else {
    std::cerr << "usage: reports_sample_page usual|hostile|empty|table [PLAYGROUND]\n";
    return 2;
  }
}
