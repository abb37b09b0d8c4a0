(** Every schedule with b >= 1 meets the premises of the stronger lemma. *)
From SetCover Require Export Algorithms DistributionFacts.
From Coq Require Import Qround Arith.

Section Schedule.
  Variables (eps : Q) (b : nat).
  Hypothesis eps_positive : 0 < eps.

  Lemma bernoulli c : 1 + eps * of_nat c <= power (1 + eps) c.
  Proof.
    induction c; simpl; [rewrite of_nat_0; lra|]. rewrite of_nat_S.
    assert (N := of_nat_nonneg c). assert (0 <= eps * of_nat c) by nra. nra.
  Qed.

  Lemma power_at_least_1 c : 1 <= power (1 + eps) c.
  Proof. generalize (bernoulli c) (of_nat_nonneg c). nra. Qed.

  Lemma power_monotone c d : (c <= d)%nat -> power (1 + eps) c <= power (1 + eps) d.
  Proof. induction 1; simpl; [lra|]. generalize (power_at_least_1 m). nra. Qed.

  Lemma inverse_power c : 0 < / power (1 + eps) c /\ power (1 + eps) c * / power (1 + eps) c == 1.
  Proof. assert (H := power_at_least_1 c). split; [apply Qinv_lt_0_compat | apply Qmult_inv_r]; lra. Qed.

  Lemma ceil_log_reaches x : x <= power (1 + eps) (ceil_log eps x).
  Proof.
    unfold ceil_log. set (fuel := Z.to_nat _).
    assert (H : x <= power (1 + eps) (fuel + 0)).
    { rewrite Nat.add_0_r. assert (x / eps <= of_nat fuel).
      { eapply Qle_trans; [apply Qle_ceiling|]. unfold of_nat, fuel. rewrite <- Zle_Qle. lia. }
      assert (eps * (x / eps) == x) by (field; lra). generalize (bernoulli fuel). nra. }
    revert H. generalize O. induction fuel as [|fuel IH]; intros c H; [exact H|].
    destruct (Qle_bool x (power (1 + eps) c)) eqn:E; [now apply Qle_bool_iff|]. apply IH. now rewrite Nat.add_succ_r.
  Qed.

  Hypothesis b_positive : (1 <= b)%nat.

  Lemma probability_ends_at_1 : probability eps b 0 == 1.
  Proof. unfold probability. now rewrite Nat.div_small by lia. Qed.

  Lemma probability_rises_slowly : rises_slowly eps (probability eps b).
  Proof.
    unfold probability. split; intro i; set (c := ((i + b - 1) / b)%nat); destruct (inverse_power c) as [P E].
    - generalize (power_at_least_1 c). nra.
    - set (d := ((S i + b - 1) / b)%nat). destruct (inverse_power d) as [P' E'].
      assert (L : (d <= S c)%nat).
      { rewrite <- Nat.add_1_r. unfold c. rewrite <- Nat.div_add by lia. apply Nat.div_le_mono; lia. }
      apply power_monotone in L. cbn [power] in L.
      set (u := / power (1 + eps) c) in *. set (v := / power (1 + eps) d) in *.
      assert (power (1 + eps) d * u <= 1 + eps) by nra. nra.
  Qed.

  Lemma probability_monotone i j : (i <= j)%nat -> probability eps b j <= probability eps b i.
  Proof.
    intro L. unfold probability. set (c := ((i + b - 1) / b)%nat). set (d := ((j + b - 1) / b)%nat).
    assert (M : power (1 + eps) c <= power (1 + eps) d) by (apply power_monotone, Nat.div_le_mono; lia).
    destruct (inverse_power c), (inverse_power d). assert (power (1 + eps) c * / power (1 + eps) d <= 1) by nra. nra.
  Qed.

  Lemma probability_starts_low n m : (m <= n)%nat -> starts_low eps (probability eps b) (first_step eps b n) m.
  Proof.
    intros L%of_nat_le. unfold starts_low, probability, first_step.
    assert (R := ceil_log_reaches (of_nat n / eps)). set (c := ceil_log _ _) in *.
    rewrite <- (Nat.div_unique (b * c + b - 1) b c (b - 1)) by lia. destruct (inverse_power c) as [P E].
    assert (eps * (of_nat n / eps) == of_nat n) by (field; lra).
    assert (of_nat m <= eps * power (1 + eps) c) by nra. nra.
  Qed.
End Schedule.
