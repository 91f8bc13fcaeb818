#include "rexam/suggestion.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "rexam/utf8.hpp"

namespace rexam {
namespace {

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return lower;
}

/// Insertions, deletions, substitutions, and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t change = a[i - 1] == b[j - 1] ? 0 : 1;
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + change});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

/// The choice fewest edits away if that is near, or else one that begins as the name does.
std::string_view nearest(const std::string& name, std::span<const std::string_view> choices) {
  std::string_view best;
  std::size_t best_distance = std::clamp<std::size_t>(name.size() / 3, 1, 4) + 1;
  for (const std::string_view choice : choices) {
    const std::size_t distance = edit_distance(name, lower_case(choice));
    const bool same_start = choice.starts_with(name) || name.starts_with(choice);
    if (distance < best_distance) {
      best = choice;
      best_distance = distance;
    } else if (best.empty() && same_start && !name.empty()) {
      best = choice;
    }
  }
  return best;
}

}  // namespace

std::string unknown_choice(std::string_view kind, std::string_view name,
                           std::span<const std::string_view> choices) {
  constexpr std::size_t few = 24;
  constexpr std::size_t longest_guessed = 200;
  std::string message = "unknown " + std::string(kind) + " '" + utf8::visible(name) + "'";
  if (const std::string_view guess = nearest(lower_case(name.substr(0, longest_guessed)), choices);
      !guess.empty()) {
    message += "; did you mean '" + utf8::visible(guess) + "'?";
  }
  for (std::size_t i = 0; i < choices.size() && choices.size() <= few; ++i) {
    message += (i == 0 ? "\n  choices: " : ", ") + utf8::visible(choices[i]);
  }
  return message;
}

}  // namespace rexam
