(* Each claim of statements/Claims.v holds for every R >= 1, over every field of characteristic 0.
   tools/prove fails if a claim has no theorem here, or if a theorem rests on any assumption. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Taylor Require Import Claims.
From Taylor Require Stencils Rows Step LinearStep Powers Rank.

Theorem stencils : for_every_order Claims.stencils.
Proof. by move=> F R *; apply: Stencils.stencils. Qed.

Theorem stages_and_nodes : for_every_order Claims.stages_and_nodes.
Proof. by move=> F R *; apply: Rows.stages_and_nodes. Qed.

Theorem block_structure : for_every_order Claims.block_structure.
Proof. by move=> F R *; apply: Rows.block_structure. Qed.

Theorem butcher_array : for_every_order Claims.butcher_array.
Proof. by move=> F R *; apply: Step.butcher_array. Qed.

Theorem linear_step : for_every_order Claims.linear_step.
Proof. by move=> F R *; apply: LinearStep.linear_step. Qed.

Theorem stability_polynomial : for_every_order Claims.stability_polynomial.
Proof. by move=> F R *; apply: Powers.stability_polynomial. Qed.

Theorem nilpotency : for_every_order Claims.nilpotency.
Proof. by move=> F R *; apply: Powers.nilpotency. Qed.

Theorem rank : for_every_order Claims.rank.
Proof. by move=> F R *; apply: Rank.rank. Qed.

Theorem published_rank_is_false : for_every_order Claims.published_rank_is_false.
Proof. by move=> F R *; apply: Rank.published_rank_is_false. Qed.

Theorem order : for_every_order Claims.order.
Proof. by move=> F R *; apply: Powers.order. Qed.

(* The theorems are not empty: the rationals are such a field. *)
Example rationals_have_characteristic_0 : [char rat]%R =i pred0.
Proof. exact: Num.Theory.char_num. Qed.
