// Parallel loops on a pool of threads that sleep while they have no work.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "bugs.hpp"

using std::size_t;

inline constexpr size_t kThreads = 4;
inline constexpr auto kRelaxed = std::memory_order_relaxed;

class Pool {
 public:
  Pool() {
    for (size_t i = 1; i < kThreads; ++i) workers_.emplace_back([this] { serve(); });
  }

  ~Pool() {
    {
      std::lock_guard lock(mutex_);
      closing_ = true;
    }
    work_.notify_all();
    for (auto& worker : workers_) worker.join();
  }

  // Calls job(0) to job(kThreads - 1), and returns when all have ended.
  void run(const std::function<void(size_t)>& job) {
    std::unique_lock lock(mutex_);
    job_ = &job;
    next_ = 0;
    unfinished_ = kThreads;
    lock.unlock();
    work_.notify_all();
    lock.lock();
    drain(lock);
    done_.wait(lock, [this] { return unfinished_ == 0; });
  }

 private:
  void drain(std::unique_lock<std::mutex>& lock) {
    while (next_ < kThreads) {
      const size_t chunk = next_++;
      lock.unlock();
      (*job_)(chunk);
      lock.lock();
      if (--unfinished_ == 0) done_.notify_one();
    }
  }

  void serve() {
    std::unique_lock lock(mutex_);
    while (!closing_) {
      drain(lock);
      work_.wait(lock, [this] { return closing_ || next_ < kThreads; });
    }
  }

  std::mutex mutex_;
  std::condition_variable work_, done_;
  const std::function<void(size_t)>* job_ = nullptr;
  size_t next_ = kThreads, unfinished_ = 0;
  bool closing_ = false;
  std::vector<std::thread> workers_;
};

inline Pool& pool() {
  static Pool shared;
  return shared;
}

inline size_t chunk_count(size_t n) { return n >= settings.cutoff ? kThreads : 1; }

// Calls body(thread, begin, end) on each chunk of 0 to n. The return is a barrier.
template <class Body>
void for_chunks(size_t n, const Body& body) {
  if (chunk_count(n) == 1) return body(size_t{0}, size_t{0}, n);
  pool().run([&](size_t thread) { body(thread, n * thread / kThreads, n * (thread + 1) / kThreads); });
}

template <class Body>
void for_each_index(size_t n, const Body& body) {
  for_chunks(n, [&](size_t, size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) body(i);
  });
}

// The items that chunks of n / kThreads each would reach.
inline size_t without_remainder(size_t n) { return n / kThreads * kThreads; }

// Adds in two steps, as `counter += change` does to a plain integer, and returns the old value.
inline int racy_add(std::atomic<int>& counter, int change) {
  const int old = counter.load(kRelaxed);
  counter.store(old + change, kRelaxed);
  return old;
}

// A list of bounded length to which all threads append.
class SharedList {
 public:
  explicit SharedList(size_t capacity) : ids_(capacity) {}

  void push(int id) { ids_[size_.fetch_add(1, kRelaxed)] = id; }
  void racy_push(int id) { ids_[racy_add(size_, 1)] = id; }

  std::vector<int> release() {
    ids_.resize(size_);
    return std::move(ids_);
  }

 private:
  std::vector<int> ids_;
  std::atomic<int> size_{0};
};
