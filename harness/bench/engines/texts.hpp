// Texts for the benchmark, made from a fixed seed so that every run reads the same bytes.
#pragma once

#include <cstddef>
#include <string>

namespace rexam::bench {

/// Lines of dialogue: common words by Zipf's law, rarer made-up ones, names and numbers.
std::string english_text(std::size_t size);
std::string russian_text(std::size_t size);
/// A web server's access log.
std::string access_log(std::size_t size);
/// Lines of HTML: elements with attributes, some of them nested.
std::string markup(std::size_t size);
/// The letters a and b at random.
std::string coin_flips(std::size_t size);
/// `count` made-up words of at least eight letters, joined by `|`.
std::string word_list(std::size_t count);

}  // namespace rexam::bench
