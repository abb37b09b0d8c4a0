// Draws, for each item, the first step that would sample it, and sorts the items by that step.
#pragma once

#include <cmath>
#include <cstdint>
#include <utility>

#include "parallel.hpp"
#include "request.hpp"

inline std::uint64_t mix(std::uint64_t x) {
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

// SplitMix64.
class Generator {
 public:
  explicit Generator(std::uint64_t seed) : state_(mix(seed)) {}
  std::uint64_t next() { return mix(state_ += 0x9e3779b97f4a7c15); }

 private:
  std::uint64_t state_;
};

class Sampler {
 public:
  // `rivals` is f or Δ, and `items` the number of sets or elements that may be sampled.
  Sampler(const Request& request, size_t rivals, size_t items)
      : given_(request.steps), seed_(request.seed), master_(request.seed) {
    int levels = 0;
    for (long double power = 1; power * request.eps < rivals; power *= 1.0L + request.eps) ++levels;
    first_step_ = request.b * levels;
    double unsampled = 1;
    for (int step = first_step_; step > 0; --step) {
      const int level = live(Bug::LevelFloored, items) ? step / request.b : (step + request.b - 1) / request.b;
      double chance = std::pow(1 + request.eps, -level);
      if (live(Bug::ChanceFixedPoint, items)) chance = std::floor(chance * 65536) / 65536;
      unsampled *= 1 - chance;
      sampled_by_.push_back(1 - unsampled);
    }
  }

  int first_step() const { return first_step_; }

  // Row i of the result holds the items of step i.
  Rows buckets(const std::vector<int>& items, size_t round) {
    const size_t n = live(Bug::DrawTail, items.size()) ? without_remainder(items.size()) : items.size();
    return sort_by_step(items, given_.count() > 0 ? look_up(items, round) : draw(items, n));
  }

 private:
  std::vector<int> look_up(const std::vector<int>& items, size_t round) const {
    std::vector<int> steps(items.size());
    for (size_t i = 0; i < items.size(); ++i) {
      if (round >= given_.count() || static_cast<size_t>(items[i]) >= given_.length(round)) {
        throw std::runtime_error("steps has too few entries");
      }
      steps[i] = given_.begin(round)[items[i]];
      if (steps[i] < 0 || steps[i] > first_step_) throw std::runtime_error("no step " + std::to_string(steps[i]));
    }
    return steps;
  }

  int step_of(double uniform) const {
    const auto passed = std::upper_bound(sampled_by_.begin(), sampled_by_.end(), uniform) - sampled_by_.begin();
    return first_step_ - static_cast<int>(passed);
  }

  std::uint64_t thread_seed(std::uint64_t base, size_t thread, size_t n) const {
    if (live(Bug::SameSeed, n)) return base;
    if (live(Bug::SeedPlusThread, n)) return seed_ + draws_ + thread;  // the next run's threads overlap these
    return base + thread;
  }

  std::vector<int> draw(const std::vector<int>& items, size_t reached) {
    const size_t n = items.size();
    // A copy of the generator leaves the original where it was, for the next round and the next run.
    const std::uint64_t base = live(Bug::GeneratorCopied, n) ? Generator(master_).next() : master_.next();
    const int bits = live(Bug::Random15Bits, n) ? 15 : live(Bug::Coin16Bits, n) ? 16 : 53;
    const double unit = std::ldexp(1.0, -bits);
    const bool keyed = live(Bug::CoinKey, n), in_byte = live(Bug::StepInByte, n);
    std::vector<int> steps(reached);
    for_chunks(reached, [&](size_t thread, size_t begin, size_t end) {
      Generator generator(thread_seed(base, thread, n));
      for (size_t i = begin; i < end; ++i) {
        // The key of a counter-based generator: the item above the run, in 32 bits.
        const std::uint32_t key = static_cast<std::uint32_t>(items[i]) << 16 | (draws_ & 0xffff);
        const std::uint64_t word = keyed ? Generator(base + key).next() : generator.next();
        const int step = step_of(static_cast<double>(word >> (64 - bits)) * unit);
        steps[i] = in_byte ? static_cast<std::uint8_t>(step) : step;
      }
    });
    ++draws_;
    return steps;
  }

  // A counting sort, with one histogram for each thread.
  Rows sort_by_step(const std::vector<int>& items, const std::vector<int>& steps) const {
    const size_t n = steps.size(), width = first_step_ + 1, chunks = chunk_count(n);
    std::vector<size_t> next(chunks * width);
    for_chunks(n, [&](size_t thread, size_t begin, size_t end) {
      for (size_t i = begin; i < end; ++i) ++next[thread * width + steps[i]];
    });
    Rows sorted;
    sorted.start.resize(width + 1);
    size_t total = 0;
    for (size_t step = 0; step < width; ++step) {
      for (size_t thread = 0; thread < chunks; ++thread) {
        const size_t count = std::exchange(next[thread * width + step], total);
        total += count;
      }
      sorted.start[step + 1] = total;
    }
    sorted.ids.resize(n);
    // A key of step << 20 | item gives back only 20 bits of the item.
    const int mask = live(Bug::SortKey, n) ? (1 << 20) - 1 : ~0;
    for_chunks(n, [&](size_t thread, size_t begin, size_t end) {
      for (size_t i = begin; i < end; ++i) sorted.ids[next[thread * width + steps[i]]++] = items[i] & mask;
    });
    return sorted;
  }

  const Rows& given_;
  std::uint64_t seed_;
  Generator master_;
  std::uint32_t draws_ = 0;
  int first_step_ = 0;
  std::vector<double> sampled_by_;  // the chance of being sampled in the first 1, 2, … steps
};
