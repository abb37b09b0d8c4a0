// The planted bugs, and the settings that choose one.
#pragma once

#include <cstddef>

// Each row has the identifier, the name for --bug, the algorithm to test, and the kind.
#define BUGS(X)                                                     \
  X(DrawTail, "draw-tail", "f", "chunk border")                     \
  X(ChunksOverlap, "chunks-overlap", "log", "chunk border")         \
  X(CountTail, "count-tail", "matching", "chunk border")            \
  X(LongSetTail, "long-set-tail", "log", "chunk border")            \
  X(SameSeed, "same-seed", "matching", "per-thread generator")      \
  X(SeedPlusThread, "seed-plus-thread", "f", "per-thread generator") \
  X(GeneratorCopied, "generator-copied", "log", "per-thread generator") \
  X(DegreeOfFirst, "degree-of-first-thread", "f", "per-thread maximum") \
  X(FrequencyOfLast, "frequency-of-last-thread", "log", "per-thread maximum") \
  X(CoverEarly, "cover-early", "log", "missing barrier")            \
  X(TakeEarly, "take-early", "f", "missing barrier")                \
  X(KeepEarly, "keep-early", "matching", "missing barrier")         \
  X(RacyOutput, "racy-output", "log", "racy write")                 \
  X(RacySize, "racy-size", "log", "racy write")                     \
  X(RacyTake, "racy-take", "f", "racy write")                       \
  X(RacyUses, "racy-uses", "matching", "racy write")                \
  X(StaleSize, "stale-size", "log", "lazy bucket")                  \
  X(RefileLow, "refile-low", "log", "lazy bucket")                  \
  X(PurgeByLevel, "purge-by-level", "matching", "lazy bucket")      \
  X(StepInByte, "step-in-byte", "log", "narrow integer")            \
  X(DegreeInShort, "degree-in-short", "f", "narrow integer")        \
  X(CoinKey, "coin-key", "matching", "overflowing key")             \
  X(SortKey, "sort-key", "f", "overflowing key")                    \
  X(Random15Bits, "random-15-bits", "f", "coarse random number")    \
  X(Coin16Bits, "coin-16-bits", "matching", "coarse random number") \
  X(SizeFloored, "size-floored", "log", "rounded threshold")        \
  X(LevelFloored, "level-floored", "f", "rounded threshold")        \
  X(ChanceFixedPoint, "chance-fixed-point", "matching", "rounded threshold")

enum class Bug {
  None,
#define X(id, name, algorithm, kind) id,
  BUGS(X)
#undef X
};

struct BugInfo {
  Bug bug;
  const char* name;
  const char* algorithm;
  const char* kind;
};

inline constexpr BugInfo kBugs[] = {
#define X(id, name, algorithm, kind) {Bug::id, name, algorithm, kind},
    BUGS(X)
#undef X
};

struct Settings {
  Bug bug = Bug::None;
  std::size_t cutoff = 10000;  // a loop over this many items runs in parallel
};

inline Settings settings;

// Whether the bug acts in a loop over this many items.
inline bool live(Bug bug, std::size_t items) { return settings.bug == bug && items >= settings.cutoff; }
