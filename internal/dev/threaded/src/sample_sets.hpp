// Algorithm 2. A set waits in the bucket of the round that its last known size reaches.
#pragma once

#include "instance.hpp"
#include "sampler.hpp"

// The least size that takes part in each round.
inline std::vector<int> least_sizes(const Instance& instance, double eps) {
  const bool floored = live(Bug::SizeFloored, instance.sets.count());
  std::vector<int> least;
  for (long double power = 1; power <= instance.degree; power *= 1.0L + eps) {
    least.push_back(static_cast<int>(floored ? power : std::ceil(power)));
  }
  return least;
}

// One run.
class SetSampling {
 public:
  SetSampling(const Instance& instance, const std::vector<int>& least)
      : sets_(instance.sets),
        owners_(instance.owners),
        least_(least),
        size_(sets_.count()),
        covered_(owners_.count()),
        waiting_(least.size()),
        cover_(2 * sets_.count() + kThreads) {}  // with room for what the bugs repeat

  std::vector<int> run(Sampler& sampler) {
    std::vector<int> all(sets_.count());
    for_each_index(all.size(), [&](size_t set) {
      all[set] = static_cast<int>(set);
      size_[set].store(static_cast<int>(sets_.length(set)), kRelaxed);
    });
    file(all, least_.size(), false);
    for (size_t round = least_.size(); round-- > 0;) {
      if (!waiting_[round].empty()) play(round, sampler);
    }
    return cover_.release();
  }

 private:
  int size(int set) const { return size_[set].load(kRelaxed); }

  // Puts each set that still has elements into the bucket of one of the first `rounds` rounds.
  void file(const std::vector<int>& sets, size_t rounds, bool strict) {
    if (rounds == 0) return;
    std::vector<int> home(sets.size());
    for_each_index(sets.size(), [&](size_t i) {
      const int left = size(sets[i]);
      const auto first = least_.begin(), last = first + static_cast<std::ptrdiff_t>(rounds);
      // Searching for the lower bound files a set too low if its size equals a threshold.
      const auto above = strict ? std::lower_bound(first, last, left) : std::upper_bound(first, last, left);
      home[i] = left > 0 ? std::max(static_cast<int>(above - first) - 1, 0) : -1;
    });
    for (size_t i = 0; i < sets.size(); ++i) {
      if (home[i] >= 0) waiting_[home[i]].push_back(sets[i]);
    }
  }

  void play(size_t round, Sampler& sampler) {
    const std::vector<int> bucket = std::move(waiting_[round]);
    std::vector<int> large;
    std::copy_if(bucket.begin(), bucket.end(), std::back_inserter(large), [&](int set) { return size(set) >= least_[round]; });
    if (!large.empty()) {
      const Rows batches = sampler.buckets(large, round);
      // An emptied set is seen to be gone, but any other is judged by its size at the start of the round.
      const int least = live(Bug::StaleSize, large.size()) ? 1 : least_[round];
      for (int step = sampler.first_step(); step >= 0; --step) {
        if (batches.length(step) > 0) take(batches.begin(step), batches.length(step), least);
      }
    }
    file(bucket, round, live(Bug::RefileLow, bucket.size()));
  }

  // Takes, all at once, the sets of a batch that are still large enough.
  void take(const int* batch, size_t n, int least) {
    const bool overlap = live(Bug::ChunksOverlap, n), early = live(Bug::CoverEarly, n);
    const bool racy_output = live(Bug::RacyOutput, n), racy_size = live(Bug::RacySize, n);
    chosen_.assign(n, 0);
    for_chunks(n, [&](size_t, size_t begin, size_t end) {
      for (size_t i = begin; i < end; ++i) {
        if (size(batch[i]) < least) continue;
        chosen_[i] = 1;
        racy_output ? cover_.racy_push(batch[i]) : cover_.push(batch[i]);
        if (early) remove(sets_.begin(batch[i]), sets_.end(batch[i]), false);
      }
      // An inclusive end also reaches the first set of the next chunk.
      if (overlap && end < n && size(batch[end]) >= least) cover_.push(batch[end]);
    });
    if (chunk_count(n) > 1) {
      for_each_index(n, [&](size_t i) {
        if (chosen_[i]) remove(sets_.begin(batch[i]), sets_.end(batch[i]), racy_size);
      });
    } else {
      for (size_t i = 0; i < n; ++i) {
        if (chosen_[i]) remove_members(batch[i]);
      }
    }
    // A set that was taken leaves the instance, whatever its counter says.
    for (size_t i = 0; i < n; ++i) {
      if (chosen_[i]) size_[batch[i]].store(0, kRelaxed);
    }
  }

  // A small batch leaves the threads free to share the members of a long set.
  void remove_members(int set) {
    const int* members = sets_.begin(set);
    const size_t n = sets_.length(set);
    for_chunks(live(Bug::LongSetTail, n) ? without_remainder(n) : n,
               [&](size_t, size_t begin, size_t end) { remove(members + begin, members + end, false); });
  }

  void remove(const int* first, const int* last, bool racy) {
    std::for_each(first, last, [&](int element) {
      if (covered_[element].load(kRelaxed) || covered_[element].exchange(true, kRelaxed)) return;
      std::for_each(owners_.begin(element), owners_.end(element),
                    [&](int set) { racy ? racy_add(size_[set], -1) : size_[set].fetch_sub(1, kRelaxed); });
    });
  }

  const Rows &sets_, &owners_;
  const std::vector<int>& least_;
  std::vector<std::atomic<int>> size_;
  std::vector<std::atomic<bool>> covered_;
  std::vector<std::vector<int>> waiting_;
  std::vector<char> chosen_;
  SharedList cover_;
};
