(* On u' = Mu the scheme is the exact Taylor method, since f along T^k is then a polynomial of
   degree k, which the stencil of level k differentiates exactly. *)
From Taylor Require Import Prelude Stencils Step.
From Taylor Require Claims.
Local Open Scope ring_scope.

Section LinearStep.
Variables (F : fieldType) (R : nat).
Hypothesis char0 : [char F] =i pred0.

Lemma next_derivative d (M : 'M[F]_d) t h (u : 'cV_d) k : h != 0 -> (k < R)%N ->
  v F R (fun _ y => M *m y) t h u k.+1 = M *m v F R (fun _ y => M *m y) t h u k.
Proof.
move=> h_nonzero below; rewrite [LHS]/v /difference.
under eq_bigr do rewrite T_as_sum mulmx_sumr scaler_sumr.
rewrite exchange_big; set y := v _ _ _ _ _ _.
rewrite (@eq_big_nat _ _ _ _ _ _
  (fun l => (moment R k (gamma F R k) l * (h ^+ l / l`!%:R)) *: (M *m y l))); last first.
  move=> l _; rewrite mulr_suml scaler_suml; apply: eq_bigr => j _.
  by rewrite -scalemxAr scalerA exprMn !mulrA.
rewrite (@sum_single_nat _ _ _ k) => [|l within other].
  rewrite ltnSn moments_below_order // eqxx [_`!%:R * _]mulrC divfK ?factorial_neq0 //.
  by rewrite scalerK ?expf_neq0.
by rewrite moments_below_order ?(leq_trans within) // (negPf other) mul0r scale0r.
Qed.

Lemma linear_step : Claims.linear_step F R.
Proof.
move=> d M t h u h_nonzero f.
have powers k : (k <= R)%N -> v F R f t h u k = M ^+ k *m u.
  elim: k => [|k IH] within; first by rewrite mul1mx.
  by rewrite next_derivative // IH 1?ltnW // mulmxA exprS.
split=> //; rewrite /taylor_step T_as_sum mulmx_suml; apply: eq_big_nat => k within.
by rewrite powers // exprZn scalerA -scalemxAl mulrC.
Qed.

End LinearStep.
