// Each vector width against a naive search, at every length and start. Subjects lie in buffers of
// their exact size, so that ASan sees a read past either end.

#include <gtest/gtest.h>

#include <random>

#include "fast/sieve.hpp"

namespace rexam::fast {
namespace {

TEST(Kernels, SkipRunStopsAtTheFirstOutsider) {
  RunBytes letters;
  letters.add_ascii('a');
  RunBytes also_wide = letters;
  also_wide.add_all_wide();
  for (const Kernels& kernels : supported_kernels()) {
    for (std::size_t size = 1; size <= 140; ++size) {
      for (std::size_t odd = 0; odd < size; ++odd) {
        std::vector<std::uint8_t> bytes(size, 'a');
        bytes[odd] = 0x80 | 'a';
        ASSERT_EQ(kernels.skip_run(letters, bytes.data(), odd / 2, size), odd);
        ASSERT_EQ(kernels.skip_run(letters, bytes.data(), odd + 1, size), size);
        ASSERT_EQ(kernels.skip_run(also_wide, bytes.data(), 0, size), size);
        bytes[odd] = 'q';
        ASSERT_EQ(kernels.skip_run(also_wide, bytes.data(), 0, size), odd);
      }
    }
  }
}

Fingerprint fingerprint_of(const std::vector<std::string>& words) {
  Fingerprint fingerprint;
  for (const std::string& word : words) {
    Sequence& sequence = fingerprint.emplace_back();
    for (const char c : word) {
      sequence.bytes.emplace_back().add(static_cast<std::uint8_t>(c));
    }
  }
  return fingerprint;
}

TEST(Kernels, SiftFindsTheFirstOccurrence) {
  std::mt19937 random(1);
  const auto text_of = [&](std::size_t size) {
    std::string text(size, ' ');
    std::ranges::generate(text, [&] { return "ab\xE1"[random() % 3]; });
    return text;
  };
  for (std::size_t round = 0; round < 200; ++round) {
    std::vector<std::string> words(round % 2 == 0 ? 1 : 1 + random() % 8);
    std::ranges::generate(words, [&] { return text_of(1 + round % 9 + random() % 2); });
    Sieve sieve = make_sieve(fingerprint_of(words), Specimen(text_of(300))).sieve;
    sieve.sample_count = 1 + random() % sieve.sample_count;
    const std::string text = text_of(round) + words[0];
    const std::vector<std::uint8_t> bytes(text.begin(), text.end());
    for (std::size_t from = 0; from <= text.size(); from += 1 + random() % 4) {
      std::size_t first = text.size();
      for (const std::string& word : words) {
        first = std::min(first, text.find(word, from));
      }
      for (const Kernels& kernels : supported_kernels()) {
        ASSERT_EQ(kernels.sift_for(sieve)(sieve, bytes.data(), from, bytes.size()).at, first)
            << "width " << kernels.width << ", round " << round << ", from " << from;
      }
    }
  }
}

}  // namespace
}  // namespace rexam::fast
