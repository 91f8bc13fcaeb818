#include "fast/sieve.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace rexam::fast {
namespace {

// In cycles: testing one offset, for each byte, and checking a position that passes all the tests.
constexpr float sample_cost = 0.025F;
constexpr float check_cost = 30;
// No more of the specimen is read once this many positions have passed the first sample.
constexpr std::size_t most_survivors = 96;

Buckets bucket(std::size_t index) {
  return static_cast<Buckets>(1U << index);
}

std::size_t length_of(const Sequence& sequence) {
  return sequence.bytes.size();
}

// What a byte counts for before any text has been seen: a rough guess at how common it is.
constexpr float prior_count(std::size_t byte) {
  const bool is_common = byte == ' ' || (byte >= 'a' && byte <= 'z') || byte >= 0xC0;
  return is_common ? 0.4F : (byte >= 0x80 ? 0.2F : 0.1F);
}

// Empty unless the fingerprint is one string.
std::string literal_of(const Fingerprint& fingerprint) {
  std::string literal;
  for (const ByteSet& bytes : fingerprint[0].bytes) {
    if (fingerprint.size() > 1 || bytes.size() != 1) {
      return {};
    }
    bytes.for_each([&](std::uint8_t byte) { literal += static_cast<char>(byte); });
  }
  return literal;
}

void fill_takers(Sieve& sieve, const Fingerprint& fingerprint) {
  sieve.takers.resize(length_of(*std::ranges::max_element(fingerprint, {}, length_of)));
  sieve.ended.resize(sieve.takers.size() + 1);
  for (std::size_t i = 0; i < fingerprint.size(); ++i) {
    for (std::size_t offset = length_of(fingerprint[i]); offset < sieve.ended.size(); ++offset) {
      sieve.ended[offset] |= bucket(i);
    }
  }
  for (std::size_t offset = 0; offset < sieve.takers.size(); ++offset) {
    std::array<Buckets, 256>& takers = sieve.takers[offset];
    if (sieve.ended[offset] != 0) {
      takers.fill(sieve.ended[offset]);
    }
    for (std::size_t i = 0; i < fingerprint.size(); ++i) {
      if (offset < length_of(fingerprint[i])) {
        fingerprint[i].bytes[offset].for_each(
            [&](std::uint8_t byte) { takers[byte] |= bucket(i); });
      }
    }
  }
}

// For each bucket.
using Shares = std::array<float, 8>;

// A sample, and what is known of it.
struct Option {
  Sample sample;
  // One comparison tests it as sharply as the lookups do.
  bool comparable = false;
  // The share of bytes that pass.
  Shares shares{};
  // The same among bytes that have passed another sample, far off or close by. Offsets are taken to
  // be nearly independent, and less so if they are close.
  Shares far_shares{};
  Shares close_shares{};
  bool is_close = false;
};

// Lets the bytes pass for one bucket, and gives the share of all those that then do.
float admit(Sample& sample, std::size_t index, const ByteSet& bytes, const Specimen& specimen) {
  unsigned lows = 0;
  unsigned highs = 0;
  for (unsigned high = 0; high < 16; ++high) {
    lows |= bytes.row(high);
    highs |= (bytes.row(high) != 0 ? 1U : 0U) << high;
  }
  for (unsigned rest = lows; rest != 0; rest &= rest - 1) {
    sample.low[std::countr_zero(rest)] |= bucket(index);
  }
  float share = 0;
  for (; highs != 0; highs &= highs - 1) {
    sample.high[std::countr_zero(highs)] |= bucket(index);
    share += specimen.share_of_row(static_cast<std::size_t>(std::countr_zero(highs)), lows);
  }
  return share;
}

Option option_at(const Fingerprint& fingerprint, std::size_t offset, const Specimen& specimen) {
  Option option{{offset}};
  Sample& sample = option.sample;
  const ByteSet& first = fingerprint[0].bytes[offset];
  option.comparable = true;
  for (std::size_t i = 0; i < fingerprint.size(); ++i) {
    const float share = admit(sample, i, fingerprint[i].bytes[offset], specimen);
    const float root = std::sqrt(share);
    const float fourth_root = std::sqrt(root);
    option.shares[i] = share;
    option.far_shares[i] = root * fourth_root;
    option.close_shares[i] = root * std::sqrt(fourth_root);
    option.comparable = option.comparable && fingerprint[i].bytes[offset] == first;
  }
  option.comparable = option.comparable && std::has_single_bit(first.size());
  if (option.comparable) {
    std::uint8_t common = 0xFF;
    std::size_t count = 0;
    first.for_each([&](std::uint8_t byte) {
      sample.value |= byte;
      common &= byte;
      ++count;
    });
    sample.mask = sample.value ^ common;
    option.comparable = count == std::size_t{1} << std::popcount(sample.mask);
  }
  return option;
}

// The positions of the specimen that pass the samples chosen so far.
class Survivors {
 public:
  Survivors(const Specimen& specimen, std::size_t shortest)
      : text_(specimen.text()), shortest_(shortest) {
    chances_.fill(1);
  }

  // The share that would pass this one too. Where the specimen is too small to show it, it is
  // worked out from the shares.
  float rate_with(const Option& option) const {
    float chance = 0;
    for (std::size_t i = 0; i < chances_.size(); ++i) {
      chance += chances_[i] * shares_of(option)[i];
    }
    if (positions_ == 0) {
      return std::min(chance, 1.0F);
    }
    const auto passes = [&](Survivor s) { return buckets_left(s, option.sample) != 0; };
    return static_cast<float>(std::ranges::count_if(left(), passes)) / positions_ +
           chance / (1 + chance * positions_);
  }

  void apply(const Option& option) {
    for (std::size_t i = 0; i < chances_.size(); ++i) {
      chances_[i] *= shares_of(option)[i];
    }
    if (positions_ == 0) {
      return gather(option.sample);
    }
    const std::span<const Survivor> before = left();
    count_ = 0;
    for (const Survivor survivor : before) {
      keep_if_passing(survivor, option.sample);
    }
  }

  float rate_of_occurrences(const Sieve& sieve) const {
    const auto occurs = [&](Survivor s) {
      return sieve.occurring(bytes_of(text_) + s.at, text_.size() - s.at) != 0;
    };
    return static_cast<float>(std::ranges::count_if(left(), occurs)) / positions_;
  }

 private:
  struct Survivor {
    std::uint32_t at;
    Buckets buckets;
  };

  std::span<const Survivor> left() const { return std::span(left_).first(count_); }

  Buckets buckets_left(Survivor survivor, const Sample& sample) const {
    return survivor.buckets & sample.buckets(bytes_of(text_)[survivor.at + sample.offset]);
  }

  void keep_if_passing(Survivor survivor, const Sample& sample) {
    survivor.buckets = buckets_left(survivor, sample);
    if (survivor.buckets != 0) {
      left_[count_++] = survivor;
    }
  }

  void gather(const Sample& sample) {
    std::uint32_t at = 0;
    for (; at + shortest_ <= text_.size() && count_ < left_.size(); ++at) {
      keep_if_passing({at, 0xFF}, sample);
    }
    positions_ = static_cast<float>(at + 1);
  }

  const Shares& shares_of(const Option& option) const {
    return positions_ == 0 ? option.shares
                           : (option.is_close ? option.close_shares : option.far_shares);
  }

  std::string_view text_;
  std::size_t shortest_;
  std::array<Survivor, most_survivors> left_{};
  std::size_t count_ = 0;
  // How many were tried, plus one; 0 before the first sample.
  float positions_ = 0;
  Shares chances_{};
};

FoldedTable folded_table(const std::array<Buckets, 256>& takers) {
  FoldedTable table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    table[byte] = takers[byte] | takers[byte + table.size()];
  }
  return table;
}

// Folding confuses ASCII with other bytes, so it is kept only if the specimen shows that what it
// lets through costs less than it saves.
void fold_samples(Sieve& sieve, std::string_view specimen) {
  sieve.folded.reserve(sieve.samples.size());
  for (const Sample& sample : sieve.samples) {
    sieve.folded.push_back(folded_table(sieve.takers[sample.offset]));
  }
  const std::uint8_t* const bytes = bytes_of(specimen);
  std::size_t confusions = 0;
  for (std::size_t at = 0; at + sieve.shortest <= specimen.size(); ++at) {
    const auto byte_for = [&](std::size_t i) { return bytes[at + sieve.samples[i].offset]; };
    Buckets by_folded = sieve.folded[0][byte_for(0) % 128] & sieve.folded[1][byte_for(1) % 128];
    Buckets by_sample = 0xFF;
    for (std::size_t i = 0; i < sieve.sample_count && by_folded != 0; ++i) {
      by_folded &= sieve.folded[i][byte_for(i) % 128];
      by_sample &= sieve.samples[i].buckets(byte_for(i));
    }
    confusions += by_folded != 0 && by_sample == 0 ? 1 : 0;
  }
  if (check_cost * static_cast<float>(confusions) >
      sample_cost / 2 * static_cast<float>(sieve.sample_count * specimen.size())) {
    sieve.folded.clear();
  }
}

}  // namespace

Specimen::Specimen(std::string_view text) : text_(text) {
  std::array<std::uint32_t, 256> counts{};
  for (const char byte : text) {
    ++counts[static_cast<std::uint8_t>(byte)];
  }
  constexpr float all_prior = 60;
  const float scale = 1 / (static_cast<float>(text.size()) + all_prior);
  for (std::size_t byte = 0; byte < counts.size(); ++byte) {
    shares_[byte] = (static_cast<float>(counts[byte]) + prior_count(byte)) * scale;
  }
  for (std::size_t high = 0; high < row_shares_.size(); ++high) {
    row_shares_[high] = std::reduce(&shares_[16 * high], &shares_[16 * high] + 16);
  }
}

float Specimen::share_of_row(std::size_t high, unsigned lows) const {
  if (lows == 0xFFFF) {
    return row_shares_[high];
  }
  float share = 0;
  for (; lows != 0; lows &= lows - 1) {
    share += shares_[16 * high + static_cast<std::size_t>(std::countr_zero(lows))];
  }
  return share;
}

float Specimen::share_of(const ByteSet& bytes) const {
  float share = 0;
  for (std::size_t high = 0; high < row_shares_.size(); ++high) {
    share += share_of_row(high, bytes.row(high));
  }
  return share;
}

RatedSieve make_sieve(const Fingerprint& fingerprint, const Specimen& specimen) {
  RatedSieve made{.cost = std::numeric_limits<float>::max()};
  Sieve& sieve = made.sieve;
  sieve.shortest = length_of(*std::ranges::min_element(fingerprint, {}, length_of));
  sieve.literal = literal_of(fingerprint);
  if (sieve.literal.empty()) {
    fill_takers(sieve, fingerprint);
  }
  std::vector<Option> options;
  options.reserve(sieve.shortest);
  for (std::size_t offset = 0; offset < sieve.shortest; ++offset) {
    options.push_back(option_at(fingerprint, offset, specimen));
  }
  Survivors survivors(specimen, sieve.shortest);
  sieve.by_comparison = true;
  float rate = 1;
  while (!options.empty() && sieve.sample_count < Sieve::most_samples) {
    Option* best = nullptr;
    float best_rate = std::numeric_limits<float>::max();
    for (Option& option : options) {
      if (const float its_rate = survivors.rate_with(option); its_rate < best_rate) {
        best = &option;
        best_rate = its_rate;
      }
    }
    const float cost =
        sample_cost * static_cast<float>(sieve.sample_count + 1) + check_cost * best_rate;
    if (best == nullptr || cost >= made.cost) {
      break;
    }
    made.cost = cost;
    rate = best_rate;
    sieve.samples[sieve.sample_count++] = best->sample;
    sieve.by_comparison = sieve.by_comparison && best->comparable;
    survivors.apply(*best);
    const std::size_t chosen = best->sample.offset;
    *best = options.back();
    options.pop_back();
    for (Option& option : options) {
      option.is_close |= chosen <= option.sample.offset + 2 && option.sample.offset <= chosen + 2;
    }
  }
  std::fill(sieve.samples.begin() + static_cast<std::ptrdiff_t>(sieve.sample_count),
            sieve.samples.end(), sieve.samples[0]);
  if (!sieve.by_comparison) {
    fold_samples(sieve, specimen.text());
  }
  made.hit_rate = survivors.rate_of_occurrences(sieve) + rate / 8;
  return made;
}

// One sample from each third of the string.
void fit_sieve(Sieve& sieve, std::string literal) {
  const std::uint8_t* const bytes = bytes_of(literal);
  std::array<std::uint16_t, 256> repeats{};
  for (std::size_t offset = 0; offset < literal.size(); ++offset) {
    ++repeats[bytes[offset]];
  }
  sieve.sample_count = std::min<std::size_t>(literal.size(), 3);
  for (std::size_t i = 0; i < sieve.sample_count; ++i) {
    std::size_t rarest = 0;
    float lowest = std::numeric_limits<float>::max();
    const std::size_t end = (i + 1) * literal.size() / sieve.sample_count;
    for (std::size_t offset = i * literal.size() / sieve.sample_count; offset < end; ++offset) {
      const float count = prior_count(bytes[offset]) * static_cast<float>(repeats[bytes[offset]]);
      rarest = count < lowest ? offset : rarest;
      lowest = std::min(lowest, count);
    }
    sieve.samples[i] = {.offset = rarest, .value = bytes[rarest]};
  }
  sieve.by_comparison = true;
  sieve.shortest = literal.size();
  sieve.literal = std::move(literal);
}

}  // namespace rexam::fast
