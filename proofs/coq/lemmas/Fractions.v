(* Arithmetic on Coq's binary fractions, which it can run, agrees with arithmetic in F. *)
From Coq Require Import QArith_base.
From Taylor Require Import Prelude Baseline.
From mathcomp Require Import ssrZ.
Local Open Scope ring_scope.

Section Fractions.
Variable F : fieldType.
Hypothesis char0 : [char F] =i pred0.
Local Notation value := (value F).

Definition integer (z : Z) : F := (int_of_Z z)%:~R.

Lemma integer_add x y : integer (Z.add x y) = integer x + integer y.
Proof. by rewrite /integer -intrD; congr _%:~R; lia. Qed.

Lemma integer_sub x y : integer (Z.sub x y) = integer x - integer y.
Proof. by rewrite /integer -mulrzBr; congr _%:~R; lia. Qed.

Lemma integer_mul x y : integer (Z.mul x y) = integer x * integer y.
Proof. by rewrite /integer -intrM; congr _%:~R; lia. Qed.

Lemma integer_of_int i : integer (Z_of_int i) = i%:~R.
Proof. by rewrite /integer Z_of_intK. Qed.

Lemma integer_positive p : integer (Zpos p) != 0.
Proof. by apply: int_neq0 => //; lia. Qed.

Lemma valueE x : value x = integer (Qnum x) / integer (Zpos (Qden x)).
Proof. by []. Qed.

Lemma value_integer z : value (inject_Z z) = integer z.
Proof. exact: divr1. Qed.

Lemma value_add x y : value (Qplus x y) = value x + value y.
Proof. by rewrite !valueE addf_div ?integer_positive // -!integer_mul -integer_add. Qed.

Lemma value_mul x y : value (Qmult x y) = value x * value y.
Proof. by rewrite !valueE mulf_div -!integer_mul. Qed.

Lemma value_inv x : value (Qinv x) = (value x)^-1.
Proof.
have negative p : integer (Zneg p) = - integer (Zpos p).
  by rewrite /integer -mulrNz; congr _%:~R; lia.
rewrite !valueE invf_div; case: x => -[|p|p] d //=; first by rewrite mul0r invr0 mulr0.
by rewrite !negative invrN mulrN mulNr.
Qed.

Lemma value_equal x y : Qeq_bool x y -> value x = value y.
Proof.
move/Qeq_bool_eq; rewrite /Qeq => cross; apply/eqP.
rewrite !valueE -subr_eq0 -mulNr addf_div ?integer_positive //.
by rewrite (mulNr (integer _)) -!integer_mul cross subrr mul0r.
Qed.

End Fractions.
