// Reads a request of the fuzz protocol in one pass.
#pragma once

#include <charconv>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

// Lists of integers, stored end to end.
struct Rows {
  std::vector<std::size_t> start{0};
  std::vector<int> ids;

  std::size_t count() const { return start.size() - 1; }
  std::size_t length(std::size_t row) const { return start[row + 1] - start[row]; }
  const int* begin(std::size_t row) const { return ids.data() + start[row]; }
  const int* end(std::size_t row) const { return ids.data() + start[row + 1]; }
};

struct Request {
  std::string algorithm;
  double eps = 0;
  int b = 0, elements = 0, runs = 0;
  std::uint64_t seed = 0;
  Rows sets;
  Rows steps;  // a row for each round, or none
};

class RequestReader {
 public:
  explicit RequestReader(std::string_view line) : line_(line) {}

  Request read() {
    Request request;
    expect('{');
    do {
      const std::string_view key = text();
      expect(':');
      if (key == "algorithm") request.algorithm = text();
      else if (key == "eps") request.eps = number<double>();
      else if (key == "b") request.b = number<int>();
      else if (key == "elements") request.elements = number<int>();
      else if (key == "runs") request.runs = number<int>();
      else if (key == "seed") request.seed = number<std::uint64_t>();
      else if (key == "sets") request.sets = rows();
      else if (key == "steps") request.steps = rows();
      else skip_value();
    } while (accept(','));
    expect('}');
    if (!(1 + request.eps > 1) || request.b < 1 || request.elements < 1) fail("positive eps, b and elements");
    return request;
  }

 private:
  [[noreturn]] void fail(const std::string& wanted) const {
    throw std::runtime_error("column " + std::to_string(at_ + 1) + ": expected " + wanted);
  }

  char peek() {
    while (at_ < line_.size() && (line_[at_] == ' ' || line_[at_] == '\t')) ++at_;
    if (at_ >= line_.size()) fail("more text");
    return line_[at_];
  }

  bool accept(char c) {
    if (peek() != c) return false;
    ++at_;
    return true;
  }

  void expect(char c) {
    if (!accept(c)) fail(std::string(1, c));
  }

  std::string_view text() {
    expect('"');
    const std::size_t first = at_;
    while (peek() != '"') at_ += line_[at_] == '\\' ? 2 : 1;
    return line_.substr(first, at_++ - first);
  }

  template <class Number>
  Number number() {
    peek();
    Number value{};
    const auto result = std::from_chars(line_.data() + at_, line_.data() + line_.size(), value);
    if (result.ec != std::errc()) fail("a number");
    at_ = result.ptr - line_.data();
    return value;
  }

  // Reads the rest of a list whose bracket is open.
  void finish_row(Rows& into) {
    if (!accept(']')) {
      do into.ids.push_back(number<int>());
      while (accept(','));
      expect(']');
    }
    into.start.push_back(into.ids.size());
  }

  // Reads a list of lists. A flat list counts as one row.
  Rows rows() {
    Rows result;
    expect('[');
    if (peek() != '[') {
      finish_row(result);
      return result;
    }
    do {
      expect('[');
      finish_row(result);
    } while (accept(','));
    expect(']');
    return result;
  }

  void skip_value() {
    for (int depth = 0;;) {
      const char c = peek();
      if (depth == 0 && (c == ',' || c == '}')) return;
      if (c == '"') {
        text();
        continue;
      }
      depth += (c == '[' || c == '{') - (c == ']' || c == '}');
      ++at_;
    }
  }

  std::string_view line_;
  std::size_t at_ = 0;
};
