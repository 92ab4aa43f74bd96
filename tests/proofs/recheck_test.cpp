#include "rkproof/number/rational.hpp"
#include "support/support.hpp"

using namespace rkproof;
using namespace rkproof::testing;

BOOST_AUTO_TEST_SUITE(proofs_recheck)

using nlohmann::json;

Run recheck(const std::string& path) {
  return run_program({RKPROOF_BUILD_DIR "/proofs/recheck/rkproof-recheck", path});
}

Run recheck_text(const std::string& text) {
  const ScratchFolder folder;
  return recheck(folder.write("certificate.json", text));
}

/// Stored when format 1 was released; it must be confirmed by every later version.
std::string stored_certificate() {
  return read_file(source_path("tests/data/format-1/certificate.json"));
}

BOOST_AUTO_TEST_CASE(orders_1_to_20_are_confirmed) {
  const ScratchFolder folder;
  BOOST_TEST_REQUIRE(run_rkproof({"verify", "--certificate", folder / "new/certificates"}).status ==
                     0);
  const Run run = recheck(folder / "new/certificates");
  BOOST_TEST(run.status == 0);
  for (int order = 1; order <= 20; ++order) {
    BOOST_TEST(contains(run.out, "confirmed for R = " + std::to_string(order) + "\n"));
  }
  BOOST_TEST(contains(run.out, "A has rank 19\n  A with b beneath it has rank 20\n"));
}

BOOST_AUTO_TEST_CASE(a_stored_certificate_is_confirmed) {
  BOOST_TEST(recheck_text(stored_certificate()).status == 0);
}

BOOST_AUTO_TEST_CASE(every_changed_coefficient_is_rejected) {
  const json original = json::parse(stored_certificate());
  const json leaves = original.flatten();
  int changed = 0;
  for (const auto& [pointer, value] : leaves.items()) {
    if (!value.is_string() || pointer == "/kind") continue;
    json file = original;
    file[json::json_pointer(pointer)] =
        to_string(parse_rational(value.get<std::string>() + "+1e-40"));
    BOOST_TEST(recheck_text(file.dump()).status == 1, pointer);
    ++changed;
  }
  BOOST_TEST(changed > 100);
}

BOOST_AUTO_TEST_CASE(a_dropped_witness_is_rejected) {
  const json original = json::parse(stored_certificate());
  for (const auto& [key, value] : original.items()) {
    json file = original;
    file.erase(key);
    BOOST_TEST(refused(recheck_text(file.dump()), key));
    if (!value.is_array()) continue;
    file = original;
    file[key].erase(value.size() - 1);
    BOOST_TEST(recheck_text(file.dump()).status != 0, key);
  }
}

BOOST_AUTO_TEST_CASE(a_false_claim_is_rejected) {
  const std::vector<std::pair<std::string, json>> changes{
      {"/rank/value", 4},
      {"/rank", {{"value", 2}, {"rows", {2, 8}}, {"columns", {1, 5}}}},
      {"/rank/rows", {2, 2, 2}},
      {"/rank/rows", json::array()},
      {"/extended_rank/value", 3},
      {"/extended_rank/rows", {2, 6, 8, 9}},
      {"/nilpotency_index/value", 3},
      {"/nilpotency_index/value", 5},
      {"/nilpotency_index", {{"value", 4}, {"row", 1}, {"column", 1}, {"entry", "0"}}},
      {"/stability_polynomial/5", "1/120"},
      {"/classical_order/value", 5},
      {"/classical_order",
       json::parse(R"({"value": 4, "failing_tree": [[]], "failing_value": "1/2"})")},
  };
  for (const auto& [pointer, value] : changes) {
    json file = json::parse(stored_certificate());
    file[json::json_pointer(pointer)] = value;
    const Run run = recheck_text(file.dump());
    BOOST_TEST(run.status == 1, pointer);
    BOOST_TEST(run.out.find("confirmed") == std::string::npos);
  }
}

BOOST_AUTO_TEST_CASE(broken_files_and_empty_folders_are_no_success) {
  const std::string whole = stored_certificate();
  for (std::size_t size = 0; size + 2 < whole.size(); size += 97) {
    BOOST_TEST(recheck_text(whole.substr(0, size)).status == 2);
  }
  for (const char* number : {"1/0", "1 2/3", "0x10", "", "-", "1/-2", "1.5"}) {
    json file = json::parse(whole);
    file["b"][0] = number;
    BOOST_TEST(refused(recheck_text(file.dump()), "other than a fraction"));
  }
  json later = json::parse(whole);
  later["format"] = 2;
  BOOST_TEST(refused(recheck_text(later.dump()), "format"));
  BOOST_TEST(refused(recheck_text(std::string(200'000, '[')), "limit on nesting"));
  const ScratchFolder empty;
  BOOST_TEST(refused(recheck(empty.path()), "no certificates"));
  BOOST_TEST(refused(recheck(empty / "missing.json"), "cannot open"));
}

BOOST_AUTO_TEST_SUITE_END()
