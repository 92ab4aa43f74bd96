#include <fmt/format.h>

#include <filesystem>
#include <thread>

#include "certificate.hpp"
#include "command.hpp"
#include "documents.hpp"
#include "output.hpp"
#include "rkproof/error.hpp"
#include "rkproof/taylor/method_name.hpp"
#include "suite.hpp"
#include "terminal.hpp"

namespace rkproof::cli {
namespace {

using proofs::Claim;
using proofs::Results;

constexpr int most_jobs = 1024;

/// The claims that decide the exit status.
std::vector<Claim> judged_claims(const Results& results, bool as_published) {
  std::vector<Claim> claims = results.claims;
  if (as_published) claims.push_back(results.published_rank);
  return claims;
}

bool all_proved(const std::vector<Results>& all, bool as_published) {
  return std::ranges::all_of(all, [&](const Results& results) {
    return results.proved() && (!as_published || results.published_rank.proved);
  });
}

Json claim_json(const Claim& claim) {
  return {{"id", claim.id},
          {"statement", claim.statement},
          {"verdict", claim.proved ? "proved" : "refuted"},
          {"evidence", claim.evidence}};
}

Json order_json(const Results& results, bool as_published) {
  const auto fact = [&](const char* id, const char* key) {
    return results.claim(id).evidence.at(key);
  };
  Json claims = Json::array();
  for (const Claim& claim : judged_claims(results, as_published))
    claims.push_back(claim_json(claim));
  return {{"order", results.order},
          {"stages", fact("butcher-array", "stages")},
          {"nilpotency_index", fact("nilpotency", "index")},
          {"rank", fact("rank", "rank")},
          {"extended_rank", fact("rank", "extended_rank")},
          {"classical_order", fact("order", "order")},
          {"stability_polynomial", fact("stability-polynomial", "coefficients")},
          {"claims", std::move(claims)},
          {"published_rank", claim_json(results.published_rank)}};
}

/// "20,247,374", or for a long number its leading digits and size.
std::string readable_count(std::string digits) {
  if (digits.size() > 12) {
    return fmt::format("> {}.{}e{}", digits[0], digits.substr(1, 2), digits.size() - 1);
  }
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

void print_verify_table(std::ostream& out, const std::vector<Results>& all, bool as_published,
                        const Palette& palette) {
  std::vector<std::vector<std::string>> rows{
      {"", "", "nilpotency", "rank", "rank", "", "conditions", "first failing", ""},
      {"R", "stages", "index", "A", "[A;b]", "order", "met", "tree", "verdict"}};
  for (const Results& results : all) {
    const Json facts = order_json(results, as_published);
    std::vector<std::string>& row = rows.emplace_back();
    for (const char* key :
         {"order", "stages", "nilpotency_index", "rank", "extended_rank", "classical_order"}) {
      row.push_back(facts[key].dump());
    }
    const Json& order = results.claim("order").evidence;
    row.push_back(readable_count(order["conditions_text"]));
    row.push_back(order["failing_tree"]["tree"]);
    std::string refuted;
    for (const Claim& claim : judged_claims(results, as_published)) {
      if (!claim.proved) refuted += (refuted.empty() ? "refuted: " : ", ") + claim.id;
    }
    row.push_back(refuted.empty() ? palette.paint("proved", Status::ok)
                                  : palette.paint(refuted, Status::fails));
  }
  print_columns(out, rows, "rrrrrrrll");

  if (!std::ranges::all_of(all, &Results::proved)) {
    out << "\nSome claims are refuted; --format json gives the evidence.\n";
    return;
  }
  out << "\nAlso proved: the stencils' moments, the step Q(hA) on u' = Au, the closed form\n"
         "of the Butcher array, and its stability polynomial Q.\n";
  if (std::ranges::none_of(all, [](const Results& one) { return one.published_rank.proved; })) {
    out << "\nThe published statement rank A = R is refuted: no stage uses the last level, so\n"
           "its columns are zero and rank A = R - 1. A with the row b beneath it has rank R.\n";
  }
}

Status run_verify(const Arguments& arguments, std::ostream& out) {
  const std::vector<int> orders = parse_taylor_orders(arguments.text("ORDERS", "1..20"));
  const bool as_published = arguments.has("--as-published");
  proofs::SuiteOptions options;
  options.jobs = arguments.integer("--jobs", 1, most_jobs)
                     .value_or(static_cast<int>(std::thread::hardware_concurrency()));
  if (arguments.has("--certificate")) {
    const std::filesystem::path folder = arguments.text("--certificate");
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) {
      throw InputError(fmt::format("cannot create '{}': {}", folder.string(), error.message()));
    }
    options.on_result = [folder](const proofs::Subject& subject, const Results& results) {
      if (!results.proved()) return;
      Output file((folder / fmt::format("taylor-{:03}.json", subject.order)).string());
      proofs::write_certificate(file.stream(), subject, results);
      file.commit();
    };
  }
  const std::vector<Results> all = [&] {
    ProgressLine line;
    options.progress = line.reporter();
    return proofs::run_suite(orders, options);
  }();

  if (arguments.text("--format") == "json") {
    print_json(out, verify_json(all, as_published));
  } else {
    print_verify_table(out, all, as_published, Palette(arguments));
  }
  return all_proved(all, as_published) ? Status::ok : Status::fails;
}

}  // namespace

Json verify_json(const std::vector<Results>& all, bool as_published) {
  Json document = json_document();
  document["ok"] = all_proved(all, as_published);
  for (const Results& results : all)
    document["orders"].push_back(order_json(results, as_published));
  return document;
}

void print_verify(std::ostream& out, const std::vector<Results>& all, bool as_published) {
  print_verify_table(out, all, as_published, Palette());
}

Command verify_command() {
  return {
      "verify",
      "Prove the claims about the approximate Taylor method",
      {{"ORDERS", "", "7, 1..20 (the default) or 2,4,8; at most 100"},
       {"--as-published", "", "Also judge the paper's false statement rank A = R, and exit with 1"},
       {"--jobs", "N", "Claims to prove at once (default: all cores)"},
       {"--certificate", "DIR", "Write a certificate for each order, for rkproof-recheck"},
       {"--format", "FORMAT", "Output format", {"text", "json"}}},
      "rkproof verify 2,4,8 --certificate certificates",
      run_verify};
}

}  // namespace rkproof::cli
