// An instance in both directions, with its two maxima.
#pragma once

#include <numeric>

#include "parallel.hpp"
#include "request.hpp"

inline Rows transpose(const Rows& sets, int elements) {
  Rows owners;
  owners.start.assign(elements + size_t{1}, 0);
  for (const int element : sets.ids) {
    if (element < 0 || element >= elements) throw std::runtime_error("no element " + std::to_string(element));
    ++owners.start[element + 1];
  }
  std::partial_sum(owners.start.begin(), owners.start.end(), owners.start.begin());
  owners.ids.resize(sets.ids.size());
  std::vector<size_t> next(owners.start);
  for (size_t set = 0; set < sets.count(); ++set) {
    std::for_each(sets.begin(set), sets.end(set), [&](int element) { owners.ids[next[element]++] = static_cast<int>(set); });
  }
  return owners;
}

// The longest row that each thread sees, with lengths held in the given type.
template <class Length>
std::array<size_t, kThreads> longest_by_thread(const Rows& rows) {
  std::array<size_t, kThreads> longest{};
  for_chunks(rows.count(), [&](size_t thread, size_t begin, size_t end) {
    Length most = 1;
    for (size_t row = begin; row < end; ++row) most = std::max(most, static_cast<Length>(rows.length(row)));
    longest[thread] = most;
  });
  return longest;
}

inline size_t largest_set(const Rows& sets) {
  const auto longest = live(Bug::DegreeInShort, sets.count()) ? longest_by_thread<std::uint16_t>(sets)
                                                              : longest_by_thread<size_t>(sets);
  if (live(Bug::DegreeOfFirst, sets.count())) return longest.front();  // the maxima are never merged
  return *std::max_element(longest.begin(), longest.end());
}

inline size_t largest_frequency(const Rows& owners) {
  const auto longest = longest_by_thread<size_t>(owners);
  if (live(Bug::FrequencyOfLast, owners.count())) return longest.back();  // the merge assigns
  return *std::max_element(longest.begin(), longest.end());
}

struct Instance {
  Instance(Rows members, int elements)
      : sets(std::move(members)),
        owners(transpose(sets, elements)),
        degree(largest_set(sets)),
        frequency(largest_frequency(owners)) {}

  Rows sets, owners;
  size_t degree, frequency;
};
