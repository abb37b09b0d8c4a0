// Algorithms 1, 2 and 4 with threads, speaking the protocol of docs/reference/protocol.md.
#include <iostream>

#include "sample_elements.hpp"
#include "sample_sets.hpp"

namespace {

void append_list(std::string& out, const std::vector<int>& ids) {
  out += '[';
  for (size_t i = 0; i < ids.size(); ++i) {
    if (i > 0) out += ',';
    std::array<char, 12> digits{};
    out.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), ids[i]).ptr);
  }
  out += ']';
}

std::string answer(Request request) {
  const bool log = request.algorithm == "log", matching = request.algorithm == "matching";
  if (!log && !matching && request.algorithm != "f") throw std::runtime_error("no algorithm " + request.algorithm);
  const Instance instance(std::move(request.sets), request.elements);
  Sampler sampler(request, log ? instance.frequency : instance.degree, (log ? instance.sets : instance.owners).count());
  const std::vector<int> least = least_sizes(instance, request.eps);
  std::string out = "{\"solutions\":[";
  for (int run = 0; run < request.runs; ++run) {
    if (run > 0) out += ',';
    if (log) append_list(out, SetSampling(instance, least).run(sampler));
    else if (matching) append_list(out, ElementSampling(instance, request.b).matching(sampler));
    else append_list(out, ElementSampling(instance, request.b).cover(sampler));
  }
  return out + "]}\n";
}

int serve() {
  std::string line;
  for (size_t number = 1; std::getline(std::cin, line); ++number) {
    try {
      std::cout << answer(RequestReader(line).read()) << std::flush;
    } catch (const std::exception& error) {
      std::cerr << "line " << number << ": " << error.what() << '\n';
      return 1;
    }
  }
  return 0;
}

bool set_option(std::string_view option, std::string_view value) {
  if (option == "--cutoff") {
    const char* end = value.data() + value.size();
    const auto result = std::from_chars(value.data(), end, settings.cutoff);
    return result.ec == std::errc() && result.ptr == end && settings.cutoff > 0;
  }
  if (option != "--bug") return false;
  const auto* found = std::find_if(std::begin(kBugs), std::end(kBugs), [&](const BugInfo& bug) { return value == bug.name; });
  settings.bug = found == std::end(kBugs) ? Bug::None : found->bug;
  return settings.bug != Bug::None || value == "none";
}

}  // namespace

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  if (argc == 2 && std::string_view(argv[1]) == "--list") {
    for (const BugInfo& bug : kBugs) std::cout << bug.name << '\t' << bug.algorithm << '\t' << bug.kind << '\n';
    return 0;
  }
  for (int i = 1; i < argc; i += 2) {
    if (i + 1 == argc || !set_option(argv[i], argv[i + 1])) {
      std::cerr << "bad option or value at " << argv[i] << "\nusage: threaded [--bug NAME] [--cutoff N] | --list\n";
      return 2;
    }
  }
  return serve();
}
