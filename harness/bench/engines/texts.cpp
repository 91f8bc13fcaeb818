#include "texts.hpp"

#include <fmt/format.h>

#include <cmath>
#include <random>
#include <sstream>
#include <vector>

namespace rexam::bench {
namespace {

using Words = std::vector<std::string>;

Words words_in(const std::string& text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

// The standard's distributions differ between libraries; its generator does not.
class Dice {
 public:
  std::size_t below(std::size_t bound) { return random_() % bound; }
  const std::string& any(const Words& words) { return words[below(words.size())]; }

  // The chance of a word is about inverse to its rank.
  const std::string& by_rank(const Words& words) {
    const double power = static_cast<double>(below(10'000)) / 10'000;
    return words[static_cast<std::size_t>(std::pow(static_cast<double>(words.size()), power)) - 1];
  }

  std::string word(const Words& syllables, std::size_t count) {
    std::string made;
    for (; count > 0; --count) {
      made += any(syllables);
    }
    return made;
  }

 private:
  std::mt19937 random_{1};
};

const Words& english_syllables() {
  static const Words syllables = words_in(
      "al an ar at be ble ca com con de di ed en er es ex for ge her in ing is it ka le li ly ma "
      "men mo ne no on or ou per pro qu ra re ri se sh si sta ter th tion to un ve wa");
  return syllables;
}

std::string dialogue(std::size_t size, Words words, const Words& syllables, const Words& names) {
  Dice dice;
  while (words.size() < 20'000) {
    words.push_back(dice.word(syllables, 2 + dice.below(2) + dice.below(6) / 4));
  }
  const Words endings = words_in(". . . ? ! ... ,");
  std::string text;
  while (text.size() < size) {
    for (std::size_t left = 2 + dice.below(10); left > 0; --left) {
      const std::size_t kind = dice.below(100);
      text += kind < 4    ? dice.by_rank(names)
              : kind == 4 ? std::to_string(dice.below(3000))
                          : dice.by_rank(words);
      text += left == 1 ? dice.any(endings) + "\n" : (dice.below(12) == 0 ? ", " : " ");
    }
  }
  return text;
}

}  // namespace

std::string english_text(std::size_t size) {
  return dialogue(
      size,
      words_in("you the to a it and that of is in what we me this he for my on have your do was no "
               "not be are don't know can with but all so just there here they like get she go if "
               "right out about up at him now one come well her how going nothing something"),
      english_syllables(),
      {"I", "The", "What", "You", "John", "Mr. Brown", "London", "Mary", "Mr. Holmes", "Dr. Watson",
       "Baker Street", "Sherlock Holmes", "Mrs. Hudson", "Scotland Yard", "Moriarty", "Lestrade"});
}

std::string russian_text(std::size_t size) {
  return dialogue(
      size,
      words_in("я не что в и ты это на с он вы да как мы мне а меня у нет так но она все тебя его"),
      words_in("ва ве во го да де ен ет за ка ко ла ли ло ма ми на не ни но ов ом по при ра ро "
               "ска сто та те то ть ча ше ю"),
      {"Я", "Что", "Это", "Иван", "Москва", "Анна", "Ватсон", "Шерлок Холмс", "Лестрейд"});
}

std::string access_log(std::size_t size) {
  Dice dice;
  const Words methods = words_in("GET GET GET POST PUT DELETE");
  const Words statuses = words_in("200 200 200 200 200 301 304 404 500");
  const Words kinds = words_in(".html .png .css .json /");
  std::string text;
  const auto word = [&] { return dice.word(english_syllables(), 2 + dice.below(3)); };
  const auto add = [&](const auto& piece, const char* after) {
    text += fmt::format("{}{}", piece, after);
  };
  for (std::size_t second = 0; text.size() < size; second += dice.below(9)) {
    for (const char* after : {".", ".", ".", " "}) {
      add(dice.below(256), after);
    }
    add(dice.below(50) == 0 ? word() + "@example.org" : "-", " [");
    add(fmt::format("2020-03-01T{:02}:{:02}:{:02}Z", second / 3600 % 24, second / 60 % 60,
                    second % 60),
        "] \"");
    add(dice.any(methods), " /");
    add(word(), "/");
    add(word(), "");
    add(dice.any(kinds), " HTTP/1.1\" ");
    add(dice.any(statuses), " ");
    add(dice.below(90'000), " \"Browser/5.0 (X11; Linux x86_64) Engine/20100101\"\n");
  }
  return text;
}

std::string markup(std::size_t size) {
  Dice dice;
  const Words blocks = words_in("p p li li td h2 div blockquote");
  const Words spans = words_in("a a b i em code span");
  const auto words = [&] {
    std::string made;
    for (std::size_t left = 1 + dice.below(6); left > 0; --left) {
      made += dice.word(english_syllables(), 1 + dice.below(3)) + " ";
    }
    return made;
  };
  const auto element = [&](const Words& names, const std::string& content) {
    const std::string name = dice.any(names);
    const std::string attribute = dice.below(3) == 0 ? " class=\"" + words() + "\"" : "";
    return fmt::format("<{0}{1}>{2}</{0}>", name, attribute, content);
  };
  std::string text;
  while (text.size() < size) {
    std::string content = words();
    for (std::size_t left = dice.below(3); left > 0; --left) {
      content += element(spans, words());
      content += dice.below(4) == 0 ? "<br>" : words();
    }
    text += element(blocks, content) + "\n";
  }
  return text;
}

std::string coin_flips(std::size_t size) {
  return Dice().word({"a", "b"}, size);
}

std::string word_list(std::size_t count) {
  Dice dice;
  std::string list;
  for (std::size_t i = 0; i < count; ++i) {
    list += (i == 0 ? "" : "|") + dice.word(english_syllables(), 4);
  }
  return list;
}

}  // namespace rexam::bench
