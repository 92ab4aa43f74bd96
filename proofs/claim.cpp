#include "claim.hpp"

namespace rkproof::proofs {

Subject make_subject(int order) {
  TaylorScheme scheme = taylor_scheme(order);
  ButcherArray array = extract_array(scheme);
  return {order, std::move(scheme), std::move(array)};
}

Json to_strings(const std::vector<Rational>& values) {
  Json list = Json::array();
  for (const Rational& value : values) list.push_back(to_string(value));
  return list;
}

}  // namespace rkproof::proofs
