#pragma once

#include <string_view>

namespace rkproof::reading::program {

enum class Language {
  plain,  ///< A listing, prose, Maple, Mathematica, or a fragment with no mark of a language.
  c,      ///< Also C++, Java, C# and Go, which all divide integers alike.
  javascript,
  rust,
  fortran,
  python,
  julia,
  matlab,
  r,
};

/// What the language of a file says about reading it.
struct Syntax {
  Language language = Language::plain;
  /// Fortran by columns: a letter in the first starts a comment, and a mark in the sixth continues.
  bool is_fixed_form = false;
  /// Whether the code stands between the fences of a Markdown document.
  bool is_fenced = false;

  template <class... Languages>
  bool is(Languages... any) const {
    return ((language == any) || ...);
  }
  bool has_braces() const {
    return is(Language::c, Language::javascript, Language::rust, Language::r);
  }
  /// Whether 1/2 is 0.
  bool truncates() const { return is(Language::c, Language::rust, Language::fortran); }
  /// Whether [1 2; 3 4] is a matrix.
  bool has_matrix_brackets() const {
    return is(Language::plain, Language::julia, Language::matlab);
  }
  /// Fortran and listings may count from 0 too, which an index of 0 then shows.
  int first_index() const {
    return is(Language::c, Language::javascript, Language::rust, Language::python) ? 0 : 1;
  }
};

/// By the extension of the name if that tells, or else by the marks that most lines bear.
Syntax syntax_of(std::string_view file_name, std::string_view text);

}  // namespace rkproof::reading::program
