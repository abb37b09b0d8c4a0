// Algorithms 1 and 4, which sample elements in the same way.
#pragma once

#include "instance.hpp"
#include "sampler.hpp"

// One run.
class ElementSampling {
 public:
  ElementSampling(const Instance& instance, int b)
      : owners_(instance.owners),
        b_(b),
        taken_at_(instance.sets.count()),
        cover_(kThreads * instance.sets.count()),  // with room for what the bugs repeat
        sampled_(owners_.count()) {}

  std::vector<int> cover(Sampler& sampler) {
    sample(sampler);
    return cover_.release();
  }

  std::vector<int> matching(Sampler& sampler) {
    sample(sampler);
    const std::vector<int> edges = sampled_.release();
    const size_t n = edges.size();
    const bool racy = live(Bug::RacyUses, n), early = live(Bug::KeepEarly, n);
    std::vector<std::atomic<int>> uses(taken_at_.size());
    SharedList kept(n);
    const auto keep_if_alone = [&](size_t i) {
      const auto shared = [&](int vertex) { return uses[vertex].load(kRelaxed) > 1; };
      if (std::none_of(owners_.begin(edges[i]), owners_.end(edges[i]), shared)) kept.push(edges[i]);
    };
    for_chunks(live(Bug::CountTail, n) ? without_remainder(n) : n, [&](size_t, size_t begin, size_t end) {
      for (size_t i = begin; i < end; ++i) {
        std::for_each(owners_.begin(edges[i]), owners_.end(edges[i]),
                      [&](int vertex) { racy ? racy_add(uses[vertex], 1) : uses[vertex].fetch_add(1, kRelaxed); });
      }
      // A thread that has counted its chunk does not wait for the others.
      for (size_t i = begin; early && i < end; ++i) keep_if_alone(i);
    });
    if (!early) for_each_index(n, keep_if_alone);
    return kept.release();
  }

 private:
  void sample(Sampler& sampler) {
    std::vector<int> all(owners_.count());
    std::iota(all.begin(), all.end(), 0);
    const Rows batches = sampler.buckets(all, 0);
    const bool by_level = live(Bug::PurgeByLevel, all.size());
    for (int step = sampler.first_step(); step >= 0; --step) {
      // Purging the buckets only when the probability changes overlooks the sets taken since then.
      const int purged_at = by_level ? (step + b_ - 1) / b_ * b_ : step;
      if (batches.length(step) > 0) play(batches.begin(step), batches.length(step), step, purged_at);
    }
  }

  // Samples, all at once, the elements of a batch that no set covered before the step `purged_at`.
  void play(const int* batch, size_t n, int step, int purged_at) {
    const bool early = live(Bug::TakeEarly, n), racy = live(Bug::RacyTake, n);
    const int horizon = early ? 0 : purged_at + 1;
    const auto gone = [&](int set) { return taken_at_[set].load(kRelaxed) > horizon; };
    // The stamps stand in for a barrier: a set that is taken in this step does not count as gone.
    for_each_index(n, [&](size_t i) {
      const int element = batch[i];
      if (std::any_of(owners_.begin(element), owners_.end(element), gone)) return;
      sampled_.push(element);
      std::for_each(owners_.begin(element), owners_.end(element), [&](int set) { take(set, step, racy); });
    });
  }

  void take(int set, int step, bool racy) {
    int untaken = 0;
    if (taken_at_[set].load(kRelaxed) != untaken) return;
    if (racy) taken_at_[set].store(step + 1, kRelaxed);
    if (racy || taken_at_[set].compare_exchange_strong(untaken, step + 1, kRelaxed)) cover_.push(set);
  }

  const Rows& owners_;
  int b_;
  std::vector<std::atomic<int>> taken_at_;  // the step plus 1, or 0
  SharedList cover_, sampled_;
};
