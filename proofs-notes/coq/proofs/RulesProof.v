(** Algorithm 2 under any monotone rule, and its three cases. *)
From SetCover Require Export Rules BatchesProof TableProof.

Lemma rounds_possible eps b I eligible n : 0 < eps -> (1 <= b)%nat -> forall C, possible (rounds eps b I eligible n C).
Proof.
  intros E B. induction n; intro C; [apply ret_possible|].
  apply bind_possible; [now apply sweep_possible, probability_positive | trivial].
Qed.

Lemma rule_has_batch_properties eps b I cost eligible n alpha : 0 < eps -> (1 <= b)%nat ->
  monotone I eligible -> follows_costs I cost eligible n alpha ->
  has_batch_properties I cost alpha (1 + 2 * eps) (all_rounds eps b I (by_rule eligible) n []).
Proof.
  intros E B M (rate & R & Follows).
  assert (Random : forall j C, is_distribution (by_rule eligible j C)) by (intros; apply ret_is_distribution).
  split; [now apply runs_are_a_distribution | split; [now apply runs_rarely_overlap|]]. exists rate. split; trivial.
  destruct (accurate_runs eps b I _ E B Random (fun j C s => eligible j C s = true)
    (fun j C s => j = n \/ eligible j C s = false) 0 (Qle_refl 0)) with (n := n) (C := @nil nat) as [Sure _]; auto.
  - intros j C D s Hs [|F]; auto. right. apply not_true_is_false. intros ?%(M j C s Hs). congruence.
  - eauto using taken_is_not_eligible.
  - intros j _ C. apply surely; [trivial | lra|]. apply always_ret. intros s _. destruct (eligible j C s); auto.
  - lapply Sure; [clear Sure; intro Sure | lra]. intros y Hy.
    destruct (runs_in_order eps b I _ _ _ y Hy) as [Order H]. split; trivial. intros x Hx.
    destruct (H x Hx) as (L & Sets & _), (Sure y Hy x Hx) as [Passed Failed].
    split; intros s Hs; apply Follows; auto.
Qed.

Theorem any_monotone_rule_is_near_optimal_holds : any_monotone_rule_is_near_optimal.
Proof.
  intros eps b I cost eligible n alpha E B Coverable Cost N A M Follows.
  assert (Batches := rule_has_batch_properties eps b I cost eligible n alpha E B M Follows).
  assert (Printed : covers_within I cost (alpha * (1 + 2 * eps) * harmonic (max_size I)) (rounds eps b I eligible n
    [])).
  { eapply transfer_guarantee; [now apply batches_have_the_law_of_the_rounds_holds | now apply rounds_possible|].
    split; [|split].
    - apply bind_is_distribution; [apply Batches | intro; apply ret_is_distribution].
    - destruct n as [|n]; [lia|]. apply always_image, runs_cover; trivial; [intros; apply ret_is_distribution|].
      intros j C. apply always_ret. intros s Hs. destruct (eligible j C s) eqn:L; [now apply (M j C s)|].
      intros ->. destruct Follows as (rate & _ & F). now apply (F O C s).
    - intros C Cover. rewrite expect_image. apply batch_properties_give_the_ratio_holds; trivial. lra. }
  split; [|split]; trivial. revert Printed. apply transfer_guarantee.
  - now apply fixing_the_coins_keeps_the_law_of_any_rule_holds.
  - now apply fixed_rounds_possible.
Qed.

Lemma greedy_is_nearly_largest I rate alpha x :
  nearly_greedy I unit_cost rate alpha x -> nearly_largest I alpha x = true.
Proof.
  intros [Added Others]. apply forallb_forall. intros s Hs%Added. apply forallb_forall. intros o Ho%Others.
  apply Qle_bool_iff. unfold unit_cost in *.
  generalize (of_nat_nonneg (residual I (before x) s)) (of_nat_nonneg (residual I (before x) o)). nra.
Qed.

Lemma batches_are_nearly_largest I alpha gamma runs : has_batch_properties I unit_cost alpha gamma runs ->
  always runs (fun r => forallb (nearly_largest I alpha) r = true) /\ rarely_overlaps I gamma runs.
Proof.
  intros (_ & Rare & rate & _ & H). split; trivial. apply (always_weaken _ _ _ H). intros r [_ G].
  apply forallb_forall. eauto using greedy_is_nearly_largest.
Qed.

Lemma not_at_most x y : Qle_bool x y = false -> y < x.
Proof. intro H. apply Qnot_le_lt. intros L%Qle_bool_iff. congruence. Qed.
Lemma below_1 n : of_nat n < 1 -> n = O.
Proof. destruct n; trivial. rewrite of_nat_S. generalize (of_nat_nonneg n). lra. Qed.

(** A size that is known to within a factor [slack]. *)
Lemma estimates_are_within eps b I slack estimate n : 0 < eps -> (1 <= b)%nat -> coverable I -> 1 <= slack ->
  (forall C s, In s (sets I) -> of_nat (residual I C s) <= estimate C s <= slack * of_nat (residual I C s) /\
                                forall D, estimate (C ++ D) s <= estimate C s) ->
  (1 <= n)%nat -> of_nat (max_size I) < power (1 + eps) n ->
  forall alpha, alpha == (1 + eps) * slack -> rule_is_within eps b I unit_cost (seems_large eps estimate) n alpha.
Proof.
  intros E B Coverable Slack Estimate N Top alpha Alpha. unfold seems_large.
  apply any_monotone_rule_is_near_optimal_holds; trivial; [easy | nra | |].
  - intros j C s Hs. destruct (Estimate C s Hs) as [Near Shrinks].
    split; [intro D; specialize (Shrinks D)|]; rewrite !Qle_bool_iff; intro; [lra|].
    apply positive_of_nat. generalize (power_at_least_1 eps E j). nra.
  - exists (fun j => slack * / power (1 + eps) j). split; [intro j; destruct (inverse_power eps E j); nra|].
    intros j C s _ Hs. destruct (Estimate C s Hs) as [Near _], (inverse_power eps E j) as [P Inverse].
    unfold unit_cost. cbv zeta. repeat split.
    + intros L%Qle_bool_iff. nra.
    + intro Left. assert (L : of_nat (residual I C s) < power (1 + eps) (S j)).
      { destruct Left as [-> | L%not_at_most]; [generalize (of_nat_le _ _ (residual_at_most_max I C s Hs))|]; lra. }
      cbn [power] in L. assert (/ power (1 + eps) j * of_nat (residual I C s) <= 1 + eps) by nra. nra.
    + intros L%not_at_most. apply below_1. simpl in L. lra.
Qed.

Theorem approximate_sizes_are_near_optimal_holds : approximate_sizes_are_near_optimal.
Proof.
  intros eps b I delta estimate n E B H D A N Top. apply (estimates_are_within eps b I (1 + delta)); trivial; lra.
Qed.

Theorem approximate_sizes_keep_the_batch_properties_holds : approximate_sizes_keep_the_batch_properties.
Proof.
  intros eps b I delta estimate n E B H D A N Top.
  now apply batches_are_nearly_largest, approximate_sizes_are_near_optimal_holds.
Qed.

Lemma above_every_size eps I : 0 < eps -> of_nat (max_size I) < power (1 + eps) (round_count eps I).
Proof.
  intro E. unfold round_count. cbn [power].
  generalize (ceil_log_reaches eps E (of_nat (max_size I))) (power_at_least_1 eps E (ceil_log eps (of_nat (max_size
    I)))). nra.
Qed.

Lemma exact_sizes_are_within eps b I : 0 < eps -> (1 <= b)%nat -> coverable I ->
  rule_is_within eps b I unit_cost (large eps I) (round_count eps I) (1 + eps).
Proof.
  intros E B H. apply (estimates_are_within eps b I 1 (fun C s => of_nat (residual I C s))); trivial; try lra.
  - intros C s _. split; [lra | intro; apply of_nat_le, residual_after].
  - unfold round_count. lia.
  - now apply above_every_size.
Qed.

Theorem algorithm2_is_near_optimal_holds : algorithm2_is_near_optimal.
Proof. intros eps b I E B H. apply covers_within_unit, (exact_sizes_are_within eps b I E B H). Qed.

Theorem algorithm2_has_the_batch_properties_holds : algorithm2_has_the_batch_properties.
Proof. intros eps b I E B H. apply batches_are_nearly_largest, (exact_sizes_are_within eps b I E B H). Qed.

Theorem algorithm2_has_harmonic_prices_holds : algorithm2_has_harmonic_prices.
Proof.
  intros eps b I s E B H Hs. rewrite <- (Qmult_1_r (_ * harmonic _)).
  apply (prices_are_harmonic_holds I unit_cost (1 + eps) (1 + 2 * eps)); try easy; try lra.
  apply (exact_sizes_are_within eps b I E B H).
Qed.

Lemma round_above_exceeds eps x : 0 < eps -> x < power (1 + eps) (round_above eps x).
Proof.
  intro E. unfold round_above. destruct (Qle_bool _ x) eqn:L; [|now apply not_at_most]. cbn [power].
  generalize (ceil_log_reaches eps E x) (power_at_least_1 eps E (ceil_log eps x)). nra.
Qed.

Section Costs.
  Variables (eps : Q) (I : instance) (cost : nat -> Q) (density : nat -> nat -> Q) (c_max error : Q).
  Hypotheses (eps_positive : 0 < eps) (cost_nonneg : forall s, 0 <= cost s).
  Hypotheses (c_max_positive : 0 < c_max) (small_error : 0 <= error < 1).
  Hypothesis rounded : rounds_densities I cost density c_max error.
  Let top := pred (weighted_round_count eps I cost density).

  Lemma free_or_not s : if is_free cost s then cost s == 0 else 0 < cost s.
  Proof.
    unfold is_free. specialize (cost_nonneg s).
    destruct (Qeq_bool _ _) eqn:F; [now apply Qeq_bool_eq | apply Qeq_bool_neq in F; lra].
  Qed.

  Lemma dense_is_monotone : monotone I (dense eps I cost density).
  Proof.
    intros j C s Hs. unfold dense. assert (F := free_or_not s). destruct (is_free cost s).
    { split; [intro D; generalize (residual_after I C D s)|]; rewrite !Nat.ltb_lt; lia. }
    destruct (rounded s _ Hs F (residual_at_most_size I C s)) as (Near & Order & _).
    split; [intro D; specialize (Order _ (residual_after I C D s))|]; rewrite !Qle_bool_iff; intro; [lra|].
    destruct (residual I C s); [|lia]. rewrite of_nat_0 in Near. generalize (power_at_least_1 eps eps_positive j). nra.
  Qed.

  Lemma below_the_top C s : In s (sets I) -> is_free cost s = false -> density s (residual I C s) < power (1 + eps) top.
  Proof.
    intros Hs Paid. assert (F := free_or_not s).
    assert (L := at_most_the_max (fun s => if is_free cost s then O else round_above eps (density s (size I s))) _ _
      Hs).
    cbv beta in L. rewrite Paid in *. apply (power_monotone eps eps_positive) in L.
    destruct (rounded s _ Hs F (le_n _)) as (_ & Order & _). specialize (Order _ (residual_at_most_size I C s)).
    generalize (round_above_exceeds eps (density s (size I s)) eps_positive). unfold top. simpl. lra.
  Qed.

  Lemma dense_follows_costs :
    follows_costs I cost (dense eps I cost density) (S top) ((1 + eps) * ((1 + error) / (1 - error))).
  Proof.
    set (spread := (1 + error) / (1 - error)).
    assert (Spread : spread * (1 - error) == 1 + error) by (unfold spread; field; lra).
    assert (S0 : 0 <= spread) by nra. assert (A0 : 0 <= (1 + eps) * spread) by nra.
    assert (C0 : 0 <= (1 + error) * c_max) by nra.
    exists (fun j => if (j =? top)%nat then 0 else (1 + error) * c_max * / power (1 + eps) j). split.
    { intro j. destruct (inverse_power eps eps_positive j), (j =? top)%nat; nra. }
    intros j C s J Hs. destruct (inverse_power eps eps_positive j) as [P Inverse].
    assert (F := free_or_not s). assert (Top := below_the_top C s Hs). assert (N := of_nat_nonneg (residual I C s)).
    unfold dense. cbv zeta. destruct (is_free cost s).
    - rewrite !Nat.ltb_ge, F. repeat split; [| |lia].
      + intros _. apply Qmult_le_0_compat; trivial. destruct (j =? top)%nat; nra.
      + destruct (Nat.eqb_spec j top); [intros _; lra|]. intros [|Z]; [lia|].
        replace (residual I C s) with O by lia. rewrite of_nat_0. lra.
    - specialize (Top eq_refl). destruct (rounded s _ Hs F (residual_at_most_size I C s)) as (Near & _ & One).
      set (d := density s _) in *. set (size := of_nat (residual I C s)) in *. set (u := / power (1 + eps) j) in *.
      repeat split.
      + intros L%Qle_bool_iff. destruct (Nat.eqb_spec j top) as [-> | _]; [lra|].
        assert (1 <= d * u) by nra. assert (cost s <= d * u * cost s) by nra. nra.
      + destruct (Nat.eqb_spec j top); [intros _; nra|]. intros [|L%not_at_most]; [lia|]. cbn [power] in L.
        assert (d * u <= 1 + eps) by nra. assert (d * u * cost s <= (1 + eps) * cost s) by nra.
        assert ((1 - error) * (size * c_max * u) <= (1 + eps) * cost s) by nra. rewrite <- Spread. nra.
      + intros L%not_at_most. simpl in L. apply Nat.le_0_r, Nat.nlt_ge. intros ?%One. lra.
  Qed.
End Costs.

Theorem weighted_algorithm2_is_near_optimal_holds : weighted_algorithm2_is_near_optimal.
Proof.
  intros eps b I cost density c_max error E B H Cost Max Error Rounded.
  apply any_monotone_rule_is_near_optimal_holds; trivial.
  - unfold weighted_round_count. lia.
  - apply Qmult_le_0_compat; [|apply Qle_shift_div_l]; lra.
  - now apply (dense_is_monotone eps I cost density c_max error).
  - now apply (dense_follows_costs eps I cost density c_max error).
Qed.
