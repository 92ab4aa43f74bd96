(* The weights meet their moment conditions: through degree 2m since interpolation is exact, and
   at the one further degree that an even derivative needs by symmetry. *)
From Taylor Require Import Prelude.
From Taylor Require Claims.
Local Open Scope ring_scope.

Section Points.
Variables R l : nat.

Lemma mem_points j : (j \in points R l) = (`|j| <= m R l)%N.
Proof.
apply/mapP/idP => [[i] | near]; first by rewrite mem_iota => ? ->; lia.
by exists (absz (j + (m R l)%:Z)); rewrite ?mem_iota; lia.
Qed.

Lemma points_uniq : uniq (points R l).
Proof. by rewrite map_inj_uniq ?iota_uniq // => i j; lia. Qed.

Lemma size_points : size (points R l) = (2 * m R l).+1.
Proof. by rewrite size_map size_iota addn1. Qed.

Lemma size_other_points j :
  j \in points R l -> size [seq i <- points R l | i != j] = (2 * m R l)%N.
Proof. by move=> member; rewrite -rem_filter ?points_uniq // size_rem // size_points. Qed.

Lemma sum_reflected (V : zmodType) (g : int -> V) :
  \sum_(j <- points R l) g (- j) = \sum_(j <- points R l) g j.
Proof.
rewrite -(big_map -%R xpredT g); apply/perm_big/uniq_perm.
- by rewrite (map_inj_uniq oppr_inj) points_uniq.
- exact: points_uniq.
by move=> j; rewrite -{1}[j]opprK (mem_map oppr_inj) !mem_points abszN.
Qed.

End Points.

Section Weights.
Variables (F : fieldType) (R : nat).
Hypothesis char0 : [char F] =i pred0.
Local Notation gamma := (gamma F R).
Local Notation lagrange := (lagrange F R).

Definition moment l (w : int -> F) k := \sum_(j <- points R l) w j * j%:~R ^+ k.
Definition exact_at l w k := moment l w k = if k == l then l`!%:R else 0.

Lemma gamma_coefficient l j : gamma l j = (lagrange l j)`_l * l`!%:R.
Proof. by rewrite /Scheme.gamma horner_coef0 coef_derivn addn0 ffactnn mulr_natr. Qed.

Lemma size_lagrange l j : j \in points R l -> (size (lagrange l j) <= (2 * m R l).+1)%N.
Proof.
move=> member; rewrite /Scheme.lagrange scaler_prod (leq_trans (size_scale_leq _ _)) //.
by rewrite -big_filter size_prod_XsubC size_other_points.
Qed.

Lemma lagrange_at l j i : i \in points R l -> (lagrange l j).[i%:~R] = (i == j)%:R.
Proof.
move=> member; rewrite horner_prod; have [-> | other] := eqVneq i j.
  apply: big1 => k other; rewrite hornerZ hornerXsubC -rmorphB mulVf //.
  by rewrite int_neq0 // subr_eq0 eq_sym.
by rewrite (big_rem i) //= other hornerZ hornerXsubC subrr mulr0 mul0r.
Qed.

(* The two sides agree at 2m + 1 points. *)
Lemma interpolate_power l k :
  (k <= 2 * m R l)%N -> \sum_(j <- points R l) j%:~R ^+ k *: lagrange l j = 'X^k.
Proof.
move=> low; apply/eqP; rewrite -subr_eq0; apply/eqP.
apply: (@roots_geq_poly_eq0 _ _ [seq j%:~R | j <- points R l]).
- apply/allP => _ /mapP[i member ->]; rewrite rootE hornerD hornerN hornerXn horner_sum.
  rewrite (@sum_single _ _ _ _ i) ?points_uniq // => [|j _ other].
    by rewrite member hornerZ lagrange_at // eqxx mulr1 subrr.
  by rewrite hornerZ lagrange_at // eq_sym (negPf other) mulr0.
- by rewrite (map_inj_uniq (int_injective char0)) points_uniq.
rewrite size_map size_points (leq_trans (size_add _ _)) // geq_max size_opp size_polyXn ltnS low.
rewrite andbT big_seq; elim/big_ind: _ => [|p r ? ?|j member]; first by rewrite size_poly0.
  by rewrite (leq_trans (size_add _ _)) // geq_max; apply/andP.
by rewrite (leq_trans (size_scale_leq _ _)) ?size_lagrange.
Qed.

Lemma low_moments l k : (k <= 2 * m R l)%N -> exact_at l (gamma l) k.
Proof.
move=> low; transitivity (('X^k : {poly F})`_l * l`!%:R).
  rewrite -(interpolate_power low) coef_sum mulr_suml; apply: eq_bigr => j _.
  by rewrite coefZ gamma_coefficient mulrC mulrA.
by rewrite coefXn eq_sym; case: eqP; rewrite ?mul1r ?mul0r.
Qed.

(* Apply w to the Lagrange polynomial of j: by points it gives w j, and by powers gamma l j. *)
Lemma weights_unique l w j :
  (forall k, (k <= 2 * m R l)%N -> exact_at l w k) -> j \in points R l -> w j = gamma l j.
Proof.
move=> moments member; have small := size_lagrange member.
transitivity (\sum_(i <- points R l) w i * (lagrange l j).[i%:~R]).
  rewrite (@sum_single _ _ _ _ j) ?points_uniq // => [|i ? other].
    by rewrite member lagrange_at // eqxx mulr1.
  by rewrite lagrange_at // (negPf other) mulr0.
transitivity (\sum_(0 <= k < (2 * m R l).+1) (lagrange l j)`_k * moment l w k).
  under eq_bigr do rewrite (horner_coef_wide _ small) mulr_sumr.
  rewrite exchange_big big_mkord; apply: eq_bigr => k _; rewrite mulr_sumr.
  by apply: eq_bigr => i _; rewrite mulrCA.
rewrite gamma_coefficient (@sum_single_nat _ _ _ l) => [|k low other].
  case: ltnP => [low | high]; first by rewrite moments // eqxx.
  by rewrite nth_default ?mul0r // (leq_trans small).
by rewrite moments // (negPf other) mulr0.
Qed.

Lemma moment_reflected l w k :
  moment l (fun j => (-1) ^+ l * w (- j)) k = (-1) ^+ (l + k) * moment l w k.
Proof.
rewrite /moment -sum_reflected mulr_sumr; apply: eq_bigr => j _.
by rewrite opprK mulrNz [(- _%:~R) ^+ k]exprNn mulrACA exprD.
Qed.

Lemma gamma_reflected l j : j \in points R l -> (-1) ^+ l * gamma l (- j) = gamma l j.
Proof.
apply: (@weights_unique l (fun j => (-1) ^+ l * gamma l (- j))) => k low.
rewrite /exact_at moment_reflected low_moments //; case: eqP => [-> | _]; last exact: mulr0.
by rewrite exprD -mulrA signrMK.
Qed.

Lemma opposite_parity_moment l k : odd (l + k) -> moment l (gamma l) k = 0.
Proof.
move=> parity; have : moment l (gamma l) k = - moment l (gamma l) k.
  rewrite -mulN1r -[-1]/((-1) ^+ true) -parity signr_odd -moment_reflected.
  by apply: eq_big_seq => j member; rewrite gamma_reflected.
move/eqP; rewrite -addr_eq0 -mulr2n -mulr_natr mulf_eq0 (negPf (@nat_neq0 _ char0 2 isT)) orbF.
by move/eqP.
Qed.

Lemma moments l k : (0 < l)%N -> (k < l + 2 * q R l)%N -> (l < R)%N -> exact_at l (gamma l) k.
Proof.
move=> positive within below; have [|high] := leqP k (2 * m R l); first exact: low_moments.
move: high within; rewrite /m /q gtn_eqF // => high within.
by rewrite /exact_at opposite_parity_moment ?ifN //; lia.
Qed.

Lemma gamma00 : gamma 0 0 = 1.
Proof. by rewrite /Scheme.gamma /Scheme.lagrange big_cons big_nil /= hornerC. Qed.

(* The form that the other proofs use, which includes level 0. *)
Lemma moments_below_order l k : (l < R)%N -> (k < R)%N -> exact_at l (gamma l) k.
Proof.
case: l => [|l] l_below k_below; last by apply: moments; rewrite // /q; lia.
by rewrite /exact_at /moment big_seq1 gamma00 mul1r expr0n; case: eqP.
Qed.

Lemma stencils : Claims.stencils F R.
Proof.
move=> l /andP[positive below]; split; [|split].
- by move=> k within; apply: moments.
- by move=> j member; rewrite -(gamma_reflected member) signrMK.
move=> w conditions j; apply: weights_unique => k low; apply: conditions.
by move: low; rewrite /m gtn_eqF //; lia.
Qed.

End Weights.
