#pragma once

#include <string>
#include <string_view>

/// What the text of one entry looks like, judged without evaluating it.
namespace rkproof::reading {

/// Whether it holds a word or symbol. A mistyped number, such as O.5 or 1l2, is not a label, so
/// that it is reported and not passed over.
bool is_label(std::string_view text);

/// Neither empty nor a label.
bool is_numeric(std::string_view text);

/// Whether it is written wholly as a number is, with no slip and no stray punctuation.
bool is_well_formed(std::string_view text);

/// Whether the word, in lower case, is a function or constant that parse_number() knows.
bool is_function_name(std::string_view word);

/// The text in brackets, unless it binds as one factor already.
std::string as_factor(std::string_view text);

/// "(a+b)/c" for a numerator and a denominator.
std::string as_quotient(std::string_view numerator, std::string_view denominator);

/// "-1/2" for "-(1/2)": without brackets around the whole that change nothing.
std::string without_outer_brackets(std::string_view text);

}  // namespace rkproof::reading
