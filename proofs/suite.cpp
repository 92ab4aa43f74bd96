#include "suite.hpp"

#include <fmt/format.h>

#include <array>
#include <atomic>
#include <condition_variable>
#include <deque>
#include <exception>
#include <memory>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

namespace rkproof::proofs {
namespace {

struct Topic {
  const char* name;
  Claim (*prove)(const Subject&, const Progress&);
};

template <Claim (*Prove)(const Subject&)>
Claim without_progress(const Subject& subject, const Progress& /*progress*/) {
  return Prove(subject);
}

constexpr std::array topics{
    Topic{"stencils", without_progress<prove_stencils>},
    Topic{"linear step", without_progress<prove_linear_step>},
    Topic{"Butcher array", without_progress<prove_array>},
    Topic{"stability polynomial", without_progress<prove_stability_polynomial>},
    Topic{"nilpotency", without_progress<prove_nilpotency>},
    Topic{"rank", without_progress<prove_rank>},
    Topic{"order", prove_order},
};

Claim prove_topic(const Topic& topic, const Subject& subject, const Progress& progress) {
  if (progress) progress(topic.name);
  return topic.prove(subject, progress);
}

/// Shares the work among threads. The claims about one subject are independent, so each is a task.
class SuiteRun {
 public:
  SuiteRun(const std::vector<int>& orders, const SuiteOptions& options)
      : orders_(orders),
        options_(options),
        results_(orders.size()),
        claims_left_(orders.size(), topics.size()) {
    // The last orders are the slowest, so they start first.
    for (std::size_t index = orders.size(); index-- > 0;) {
      results_[index].order = orders[index];
      results_[index].claims.resize(topics.size());
      tasks_.emplace_back([this, index] { make(index); });
    }
  }

  /// Takes tasks until all are done or one has failed.
  void work() {
    std::unique_lock lock(mutex_);
    for (;;) {
      changed_.wait(lock, [&] { return failure_ || !tasks_.empty() || running_ == 0; });
      if (failure_ || tasks_.empty()) return;
      std::function<void()> task = std::move(tasks_.front());
      tasks_.pop_front();
      ++running_;
      lock.unlock();
      std::exception_ptr thrown;
      try {
        std::exchange(task, nullptr)();
      } catch (...) {
        thrown = std::current_exception();
      }
      lock.lock();
      --running_;
      if (!failure_) failure_ = thrown;
      changed_.notify_all();
    }
  }

  std::vector<Results> take_results() {
    if (failure_) std::rethrow_exception(failure_);
    return std::move(results_);
  }

 private:
  Progress progress_of(std::size_t index) const {
    if (!options_.progress) return {};
    return [this, index](const std::string& topic) {
      options_.progress(fmt::format("{} of {} done; R = {}: {}", finished_.load(), orders_.size(),
                                    orders_[index], topic));
    };
  }

  /// Its claims go before any other order, so that few subjects are in memory at once.
  void make(std::size_t index) {
    if (const Progress progress = progress_of(index)) progress("running the stepper on symbols");
    const auto subject = std::make_shared<const Subject>(make_subject(orders_[index]));
    const std::scoped_lock lock(mutex_);
    for (std::size_t k = topics.size(); k-- > 0;) {
      tasks_.emplace_front([this, index, k, subject] { prove(index, k, *subject); });
    }
  }

  void prove(std::size_t index, std::size_t k, const Subject& subject) {
    Results& results = results_[index];
    results.claims[k] = prove_topic(topics[k], subject, progress_of(index));
    const std::scoped_lock lock(results_mutex_);
    if (--claims_left_[index] > 0) return;
    results.published_rank = published_rank_claim(subject, results.claim("rank"));
    ++finished_;
    if (options_.on_result) options_.on_result(subject, results);
  }

  const std::vector<int>& orders_;
  const SuiteOptions& options_;
  std::vector<Results> results_;
  std::atomic<std::size_t> finished_ = 0;

  std::mutex results_mutex_;
  std::vector<std::size_t> claims_left_;

  std::mutex mutex_;  ///< For all below.
  std::condition_variable changed_;
  std::deque<std::function<void()>> tasks_;
  std::size_t running_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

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
  for (const Topic& topic : topics) results.claims.push_back(prove_topic(topic, subject, progress));
  results.published_rank = published_rank_claim(subject, results.claim("rank"));
  return results;
}

std::vector<Results> run_suite(const std::vector<int>& orders, const SuiteOptions& options) {
  SuiteRun run(orders, options);
  const auto threads =
      std::min<std::ptrdiff_t>(options.jobs, std::ssize(orders) * std::ssize(topics));
  std::vector<std::thread> others;
  try {
    while (std::ssize(others) + 1 < threads) others.emplace_back([&] { run.work(); });
  } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch): fewer threads will do
  }
  run.work();
  for (std::thread& other : others) other.join();
  return run.take_results();
}

}  // namespace rkproof::proofs
