(* The rows of A lie in the span of w_0..w_(R-2), which bounds the rank from above. The ranks of
   the powers of a nilpotent matrix fall strictly, which bounds it from below. And b is no
   combination of the rows of A, since A^(R-1) annihilates those and not b. *)
From Taylor Require Import Prelude Stages Rows Powers.
From Taylor Require Claims.
Local Open Scope ring_scope.

Section Nilpotent.
Variables (F : fieldType) (s p : nat) (N : 'M[F]_s.+1).
Hypothesis nilpotent : N ^+ p = 0.

(* Equal ranks would give N^k = X N^(k+1), and so N^k = X^p N^k N^p = 0. *)
Lemma rank_falls k : N ^+ k != 0 -> (\rank (N ^+ k.+1) < \rank (N ^+ k))%N.
Proof.
have inside : (N ^+ k.+1 <= N ^+ k)%MS by rewrite exprS submxMl.
rewrite (ltn_leqif (mxrank_leqif_sup inside)); apply: contra => /submxP[X].
rewrite mulmxE exprSr => fixed; suff /(_ p) -> : forall i, N ^+ k = X ^+ i * N ^+ k * N ^+ i.
  by rewrite nilpotent mulr0.
elim=> [|i IH]; first by rewrite mul1r mulr1.
by rewrite {1}IH {1}fixed (exprSr X) (exprS N) !mulrA.
Qed.

Lemma rank_at_least k : N ^+ k != 0 -> (k <= \rank N)%N.
Proof.
case: k => // k nonzero; suff : (\rank (N ^+ k.+1) + k <= \rank N)%N.
  by move: nonzero; rewrite -mxrank_eq0; lia.
elim: k nonzero => [|k IH] nonzero; first by rewrite addn0.
have earlier : N ^+ k.+1 != 0 by apply: contraNneq nonzero => zero; rewrite exprS zero mulr0.
by apply: leq_trans (IH earlier); rewrite addnS ltn_add2r rank_falls.
Qed.

End Nilpotent.

Section Rank.
Variables (F : fieldType) (R : nat).
Hypotheses (char0 : [char F] =i pred0) (R_positive : (1 <= R)%N).
Local Notation A := (A F R).
Local Notation b := (b F R).

Lemma A_factors :
  A = \matrix_(i < n R, l < R - 1) (if (l < level R i)%N then (stage R i).2%:~R ^+ l.+1 else 0)
      *m \matrix_(l < R - 1, j < n R) w F R l (stage R j).
Proof.
apply/matrixP => i j; rewrite !mxE; under eq_bigr do rewrite !mxE.
have := level_below R_positive i; rewrite /level; case: (stage R i) => k p below.
rewrite A_entry_by_level (big_nat_widen _ _ (R - 1)); last by move: below => /=; lia.
by rewrite big_mkcond big_mkord; apply: eq_bigr => l _ /=; case: ifP; rewrite ?mul0r.
Qed.

Lemma rank_A : \rank A = (R - 1)%N.
Proof.
have [vanishes /eqP nonzero] := nilpotency char0 R_positive.
by apply/eqP; rewrite eqn_leq (rank_at_least vanishes nonzero) A_factors mulmx_max_rank.
Qed.

Lemma b_is_independent : ~~ (b <= A)%MS.
Proof.
apply: contra (b_sees_last_power char0 R_positive) => /submxP[x ->].
have last_power : (R - 1).+1 = R by lia.
by rewrite -mulmxA mulmxE -exprS last_power power_R_vanishes // mulmx0.
Qed.

Lemma rank : Claims.rank F R.
Proof.
split; first exact: rank_A.
have above : (\rank A < \rank (A + b))%N.
  by rewrite (ltn_leqif (mxrank_leqif_sup (addsmxSl A b))) addsmx_sub submx_refl b_is_independent.
have [below _] := mxrank_adds_leqif A b.
by move: above below (rank_leq_row b); rewrite addsmxE rank_A; lia.
Qed.

Lemma published_rank_is_false : Claims.published_rank_is_false F R.
Proof. by rewrite /Claims.published_rank_is_false rank_A; lia. Qed.

End Rank.
