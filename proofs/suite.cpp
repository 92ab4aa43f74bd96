#include "suite.hpp"

#include <fmt/format.h>

#include <atomic>
#include <exception>
#include <mutex>
#include <thread>

namespace rkproof::proofs {

bool Results::proved() const {
  return !claims.empty() && std::ranges::all_of(claims, &Claim::proved);
}

const Claim& Results::claim(std::string_view id) const {
  const auto found = std::ranges::find(claims, id, &Claim::id);
  if (found == claims.end()) throw std::out_of_range(fmt::format("there is no claim '{}'", id));
  return *found;
}

Results prove_all(const Subject& subject, const Progress& progress) {
  Results results;
  results.order = subject.order;
  const auto run = [&](const char* topic, const auto& prove) {
    if (progress) progress(topic);
    results.claims.push_back(prove(subject));
  };
  run("stencils", prove_stencils);
  run("linear step", prove_linear_step);
  run("Butcher array", prove_array);
  run("stability polynomial", prove_stability_polynomial);
  run("nilpotency", prove_nilpotency);
  run("rank", prove_rank);
  results.claims.push_back(prove_order(subject, progress));
  results.published_rank = published_rank_claim(subject, results.claim("rank"));
  return results;
}

std::vector<Results> run_suite(const std::vector<int>& orders, const SuiteOptions& options) {
  std::vector<Results> results(orders.size());
  std::atomic<std::size_t> started = 0;
  std::atomic<std::size_t> finished = 0;
  std::mutex mutex;
  std::exception_ptr failure;

  const auto prove = [&](std::size_t index) {
    const Progress progress = [&](const std::string& topic) {
      if (!options.progress) return;
      options.progress(fmt::format("{} of {} done; R = {}: {}", finished.load(), orders.size(),
                                   orders[index], topic));
    };
    progress("running the stepper on symbols");
    const Subject subject = make_subject(orders[index]);
    results[index] = prove_all(subject, progress);
    ++finished;
    const std::scoped_lock lock(mutex);
    if (options.on_result) options.on_result(subject, results[index]);
  };
  const auto work = [&] {
    try {
      // The last orders are the slowest, so they start first.
      for (std::size_t k = started++; k < orders.size(); k = started++)
        prove(orders.size() - 1 - k);
    } catch (...) {
      const std::scoped_lock lock(mutex);
      if (!failure) failure = std::current_exception();
      started = orders.size();
    }
  };
  {
    std::vector<std::jthread> others;
    while (std::ssize(others) + 1 < std::min<std::ptrdiff_t>(options.jobs, std::ssize(orders))) {
      others.emplace_back(work);
    }
    work();
  }
  if (failure) std::rethrow_exception(failure);
  return results;
}

}  // namespace rkproof::proofs
