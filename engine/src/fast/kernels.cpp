// Highway includes this file once for each instruction set. Only its headers are used, and the
// processor is asked through the compiler, so that a program that links the engine needs nothing of
// Highway's.

#include "fast/kernels.hpp"

#include <bit>
#include <cstring>

// Highway's own assertions would call into its library.
#define HWY_IS_DEBUG_BUILD 0
// SSE4 has nothing that these loops use.
#define HWY_DISABLED_TARGETS HWY_SSE4
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fast/kernels.cpp"
#include <hwy/foreach_target.h>  // must come first
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rexam::fast::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

[[maybe_unused]] std::size_t skip_bytewise(const RunBytes& set, const std::uint8_t* bytes,
                                           std::size_t at, std::size_t size) {
  while (at < size && set.contains(bytes[at])) {
    ++at;
  }
  return at;
}

[[maybe_unused]] Occurrence sift_bytewise(const Sieve& sieve, const std::uint8_t* bytes,
                                          std::size_t at, std::size_t size) {
  for (; at + sieve.shortest <= size; ++at) {
    if (const Buckets buckets = sieve.occurring(bytes + at, size - at)) {
      return {at, buckets};
    }
  }
  return {size};
}

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128

Kernels kernels() {
  return {skip_bytewise, [](const Sieve& /*sieve*/) -> Sift { return sift_bytewise; }, 1};
}

#else

// A mask must fit in 64 bits. Subjects too short for a wide vector may fill a narrow one.
using Wide = hn::CappedTag<std::uint8_t, 64>;
using Narrow = hn::CappedTag<std::uint8_t, 16>;

template <typename D>
HWY_INLINE std::uint64_t bits_of(D d, hn::Mask<D> mask) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(d, mask, bytes.data());
  std::uint64_t bits = 0;
  static_assert(std::endian::native == std::endian::little);
  std::memcpy(&bits, bytes.data(), sizeof bits);
  return bits;
}

// Reads a whole vector.
struct WholeLoad {
  template <typename D>
  HWY_INLINE hn::Vec<D> operator()(D d, const std::uint8_t* bytes) const {
    return hn::LoadU(d, bytes);
  }
};

#if HWY_TARGET == HWY_AVX3
// Touches only the first few bytes, so a short subject takes one step. There must be fewer than 64.
struct PartialLoad {
  std::size_t count;

  HWY_INLINE hn::Vec<Wide> operator()(Wide d, const std::uint8_t* bytes) const {
    return hn::MaskedLoad(hn::FirstN(d, count), d, bytes);
  }
  std::uint64_t lanes() const { return (std::uint64_t{1} << count) - 1; }
};
#endif

template <typename D>
HWY_INLINE hn::Vec<D> look_up(D d, const NibbleTable& low, const NibbleTable& high, hn::Vec<D> v) {
  return hn::And(hn::TableLookupBytes(hn::LoadDup128(d, low.data()), hn::And(v, hn::Set(d, 15))),
                 hn::TableLookupBytes(hn::LoadDup128(d, high.data()), hn::ShiftRight<4>(v)));
}

// A bit for each byte that is not in the set.
template <typename D>
HWY_INLINE std::uint64_t outside(D d, const RunBytes& set, hn::Vec<D> v) {
  alignas(16) static constexpr NibbleTable bit_for_high{1, 2, 4, 8, 16, 32, 64, 128};
  const hn::Vec<D> inside =
      hn::Or(look_up(d, set.ascii, bit_for_high, v), hn::And(v, hn::Set(d, set.wide)));
  return bits_of(d, hn::Eq(inside, hn::Zero(d)));
}

// The subject must fill a vector. The last one overlaps the one before.
template <typename D>
HWY_INLINE std::size_t skip_vectors(D d, const RunBytes& set, const std::uint8_t* bytes,
                                    std::size_t at, std::size_t size) {
  const auto outsiders = [&](std::size_t from)
                             HWY_ATTR { return outside(d, set, hn::LoadU(d, bytes + from)); };
  const std::size_t last = size - hn::Lanes(d);
  for (; at <= last; at += hn::Lanes(d)) {
    if (const std::uint64_t bits = outsiders(at)) {
      return at + std::countr_zero(bits);
    }
  }
  const std::uint64_t bits = at < size ? outsiders(last) >> (at - last) : 0;
  return bits != 0 ? at + std::countr_zero(bits) : size;
}

std::size_t skip_run(const RunBytes& set, const std::uint8_t* bytes, std::size_t at,
                     std::size_t size) {
  if (size >= hn::Lanes(Wide())) {
    return skip_vectors(Wide(), set, bytes, at, size);
  }
#if HWY_TARGET == HWY_AVX3
  const PartialLoad load{size - at};
  return at + std::countr_zero(outside(Wide(), set, load(Wide(), bytes + at)) | ~load.lanes());
#else
  return size >= hn::Lanes(Narrow()) ? skip_vectors(Narrow(), set, bytes, at, size)
                                     : skip_bytewise(set, bytes, at, size);
#endif
}

enum class Method { comparison, lookup, permutation };

#if HWY_TARGET == HWY_AVX3
// AVX-512 VBMI looks seven bits up at once. Highway has no such operation, and the instruction is
// written out so that the loops around it need not be compiled again for that extension.
HWY_INLINE hn::Vec<Wide> permute(const FoldedTable& table, hn::Vec<Wide> v) {
  const hn::Vec<Wide> low = hn::LoadU(Wide(), table.data());
  const hn::Vec<Wide> high = hn::LoadU(Wide(), table.data() + table.size() / 2);
  asm("vpermi2b %2, %1, %0" : "+v"(v.raw) : "v"(low.raw), "v"(high.raw));
  return v;
}
#endif

// For each position from `bytes`, a lane that tells whether it passes the first `Count` samples:
// by being 0 after comparisons, and otherwise by not being 0.
template <Method method, std::size_t Count, typename D, typename Load = WholeLoad>
HWY_INLINE hn::Vec<D> tested(D d, const Sieve& sieve, const std::uint8_t* bytes, Load load = {}) {
  hn::Vec<D> all = method == Method::comparison ? hn::Zero(d) : hn::Set(d, 0xFF);
  HWY_UNROLL(8)
  for (std::size_t i = 0; i < Count; ++i) {
    const Sample& sample = sieve.samples[i];
    const hn::Vec<D> v = load(d, bytes + sample.offset);
    if constexpr (method == Method::comparison) {
      all = hn::Or(all, hn::Xor(hn::Or(v, hn::Set(d, sample.mask)), hn::Set(d, sample.value)));
    } else if constexpr (method == Method::lookup) {
      all = hn::And(all, look_up(d, sample.low, sample.high, v));
    } else {
      all = hn::And(all, permute(sieve.folded[i], v));
    }
  }
  return all;
}

// A bit for each position that has passed.
template <Method method, typename D>
HWY_INLINE std::uint64_t passed(D d, hn::Vec<D> lanes) {
  return bits_of(
      d, method == Method::comparison ? hn::Eq(lanes, hn::Zero(d)) : hn::Ne(lanes, hn::Zero(d)));
}

template <Method method, std::size_t Count, typename D, typename Load = WholeLoad>
HWY_INLINE std::uint64_t passing(D d, const Sieve& sieve, const std::uint8_t* bytes,
                                 Load load = {}) {
  return passed<method>(d, tested<method, Count>(d, sieve, bytes, load));
}

// Moves `at` on to a vector in which something passes, two at a time, and gives its bits. They are
// 0 if there is none up to `last`.
template <Method method, std::size_t Count, typename D>
HWY_INLINE std::uint64_t next_passing(D d, const Sieve& sieve, const std::uint8_t* bytes,
                                      std::size_t& at, std::size_t last) {
  const std::size_t lanes = hn::Lanes(d);
  for (; at + lanes <= last; at += 2 * lanes) {
    const hn::Vec<D> first = tested<method, Count>(d, sieve, bytes + at);
    const hn::Vec<D> second = tested<method, Count>(d, sieve, bytes + at + lanes);
    const hn::Vec<D> either =
        method == Method::comparison ? hn::Min(first, second) : hn::Or(first, second);
    if (const std::uint64_t any = passed<method>(d, either)) {
      // Which of the two it is cannot be predicted, so there is no branch.
      const std::uint64_t in_first = passed<method>(d, first);
      const std::uint64_t is_second = -static_cast<std::uint64_t>(in_first == 0);
      at += lanes & is_second;
      return in_first | (any & is_second);
    }
  }
  if (at > last) {
    return 0;
  }
  const std::uint64_t bits = passing<method, Count>(d, sieve, bytes + at);
  at += bits == 0 ? lanes : 0;
  return bits;
}

HWY_INLINE Occurrence first_occurring(const Sieve& sieve, std::uint64_t bits,
                                      const std::uint8_t* bytes, std::size_t base,
                                      std::size_t size) {
  for (; bits != 0; bits &= bits - 1) {
    const std::size_t at = base + std::countr_zero(bits);
    if (const Buckets buckets = sieve.occurring(bytes + at, size - at)) {
      return {at, buckets};
    }
  }
  return {size};
}

// There must be a vector of positions at which the shortest sequence fits. After the first vector,
// the first sample's loads are aligned.
template <Method method, std::size_t Count, typename D>
HWY_INLINE Occurrence sift_vectors(D d, const Sieve& sieve, const std::uint8_t* bytes,
                                   std::size_t at, std::size_t size) {
  const std::size_t lanes = hn::Lanes(d);
  const std::size_t last = size - sieve.shortest + 1 - lanes;
  while (at <= last) {
    std::uint64_t bits = passing<method, Count>(d, sieve, bytes + at);
    if (bits == 0) {
      at += lanes - reinterpret_cast<std::uintptr_t>(bytes + at + sieve.samples[0].offset) % lanes;
      bits = next_passing<method, Count>(d, sieve, bytes, at, last);
    }
    if (bits != 0) {
      if (const Occurrence found = first_occurring(sieve, bits, bytes, at, size);
          found.buckets != 0) {
        return found;
      }
      at += lanes;
    }
  }
  const std::uint64_t bits =
      at < last + lanes ? passing<method, Count>(d, sieve, bytes + last) >> (at - last) : 0;
  return first_occurring(sieve, bits, bytes, at, size);
}

template <Method method, std::size_t Count>
Occurrence sift_with(const Sieve& sieve, const std::uint8_t* bytes, std::size_t at,
                     std::size_t size) {
  if (size + 1 >= sieve.shortest + hn::Lanes(Wide())) {
    return sift_vectors<method, Count>(Wide(), sieve, bytes, at, size);
  }
#if HWY_TARGET == HWY_AVX3
  if (at + sieve.shortest > size) {
    return {size};
  }
  const PartialLoad load{size + 1 - sieve.shortest - at};
  const std::uint64_t bits = passing<method, Count>(Wide(), sieve, bytes + at, load) & load.lanes();
  return first_occurring(sieve, bits, bytes, at, size);
#else
  return size + 1 >= sieve.shortest + hn::Lanes(Narrow())
             ? sift_vectors<method, Count>(Narrow(), sieve, bytes, at, size)
             : sift_bytewise(sieve, bytes, at, size);
#endif
}

// Samples past the count repeat earlier ones, so a count may be rounded up.
template <Method method>
constexpr std::array<Sift, Sieve::most_samples> sifts{
    sift_with<method, 1>, sift_with<method, 2>, sift_with<method, 3>, sift_with<method, 4>,
    sift_with<method, 6>, sift_with<method, 6>, sift_with<method, 8>, sift_with<method, 8>};

Sift sift_for(const Sieve& sieve) {
  static constexpr std::array<Sift, 4> by_comparison{
      sift_with<Method::comparison, 1>, sift_with<Method::comparison, 2>,
      sift_with<Method::comparison, 3>, sift_with<Method::comparison, 4>};
  const std::size_t index = sieve.sample_count - 1;
  if (sieve.by_comparison && index < by_comparison.size()) {
    return by_comparison[index];
  }
#if HWY_TARGET == HWY_AVX3
  if (!sieve.folded.empty() && __builtin_cpu_supports("avx512vbmi")) {
    return sifts<Method::permutation>[index];
  }
#endif
  return sifts<Method::lookup>[index];
}

Kernels kernels() {
  return {skip_run, sift_for, hn::Lanes(Wide())};
}

#endif

}  // namespace
}  // namespace rexam::fast::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rexam::fast {

// The features are those that Highway compiles each instruction set with.
const std::vector<Kernels>& supported_kernels() {
  static const std::vector<Kernels> supported = [] {
    std::vector<Kernels> found;
#if HWY_ARCH_X86
    __builtin_cpu_init();
    [[maybe_unused]] const bool avx2 = __builtin_cpu_supports("avx2") &&
                                       __builtin_cpu_supports("bmi") &&
                                       __builtin_cpu_supports("bmi2");
#if HWY_TARGETS & HWY_AVX3
    if (avx2 && __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512bw")) {
      found.push_back(N_AVX3::kernels());
    }
#endif
#if HWY_TARGETS & HWY_AVX2
    if (avx2) {
      found.push_back(N_AVX2::kernels());
    }
#endif
#if HWY_TARGETS & HWY_SSSE3
    if (__builtin_cpu_supports("ssse3")) {
      found.push_back(N_SSSE3::kernels());
    }
#endif
#endif
    found.push_back(HWY_STATIC_DISPATCH(kernels)());
    return found;
  }();
  return supported;
}

}  // namespace rexam::fast
#endif
